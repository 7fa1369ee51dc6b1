package dev.bodywork.json.internal;

import dev.bodywork.internal.format.EventData;
import dev.bodywork.internal.io.EventParser;
import java.io.IOException;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** Reads the data of server-sent events. */
final class EventReader extends ElementReader {
  private final EventParser parser;
  private final Type type;
  private final EventData data;

  EventReader(Window window, Type type, EventData data) {
    this.parser = new EventParser(window.rest(), window.limit(), null);
    this.type = type;
    this.data = data;
  }

  @Override
  @Nullable Object advance() throws IOException {
    for (EventParser.Event event = parser.next(); event != null; event = parser.next()) {
      Object element = event.isDone() && type != String.class ? END : data.element(event, type);
      if (element != EventData.SKIPPED) {
        return element;
      }
    }
    return END;
  }

  @Override
  String describe(long number) {
    return "event " + number;
  }
}
