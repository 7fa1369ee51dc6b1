package dev.bodywork.json.internal;

import dev.bodywork.Payload;
import dev.bodywork.ServerEvent;
import dev.bodywork.WriteContext;
import dev.bodywork.internal.model.Generics;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.nio.charset.Charset;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Writes elements one at a time, as an array, as lines or as events. */
final class SequenceWriter implements Payload.Writer {
  private final Iterator<?> elements;
  private final Type elementType;
  private final Bindings bindings;
  private final Framing framing;
  private final Charset charset;
  private String lastId = "";
  private @Nullable Class<?> lastClass;
  private @Nullable ValueWriter lastWriter;

  SequenceWriter(Iterator<?> elements, Type elementType, Bindings bindings, WriteContext context) {
    this.elements = elements;
    this.elementType = elementType;
    this.bindings = bindings;
    this.framing = Framing.of(context.mediaType());
    this.charset = context.charset();
  }

  @Override
  public void writeTo(OutputStream target) throws IOException {
    boolean array = framing == Framing.DOCUMENT;
    SequenceOutput out = new SequenceOutput(target, charset);
    out.text(array ? "[" : "");
    for (long count = 0; elements.hasNext(); count++) {
      Object element = elements.next();
      if (element instanceof ServerEvent<?> event) {
        writeHead(event, out);
        element = event.text();
      }
      out.text(array && count > 0 ? "," : framing.before);
      write(element, out);
      out.text(framing.after);
      if (framing == Framing.EVENTS) {
        out.drain();
        target.flush();
      }
    }
    out.text(array ? "]" : "");
    out.drain();
  }

  private void writeHead(ServerEvent<?> event, SequenceOutput out) throws IOException {
    if (framing != Framing.EVENTS) {
      throw new IOException("a ServerEvent is sent as text/event-stream. Else send its data()");
    }
    String id = event.id().orElse("");
    if ((event.event() + id).chars().anyMatch(c -> c == '\n' || c == '\r')) {
      throw new IOException("the name and id of an event cannot hold a line break");
    }
    out.text(event.event().equals("message") ? "" : "event: " + event.event() + "\n");
    out.text(id.equals(lastId) ? "" : "id: " + id + "\n");
    lastId = id;
  }

  private void write(@Nullable Object element, SequenceOutput out) throws IOException {
    if (element == null) {
      out.text("null");
    } else if (framing == Framing.EVENTS && element instanceof String text) {
      if (text.indexOf('\r') >= 0) {
        throw new IOException("the data of an event cannot hold a carriage return");
      }
      out.text(text.replace("\n", "\n" + framing.before));
    } else {
      writerFor(element).write(element, out);
    }
  }

  private ValueWriter writerFor(Object element) {
    if (lastWriter == null || element.getClass() != lastClass) {
      lastWriter = bindings.writer(Generics.runtime(elementType, element));
      lastClass = element.getClass();
    }
    return lastWriter;
  }
}
