package dev.bodywork.internal.reply;

import dev.bodywork.BodyCodec;
import dev.bodywork.Content;
import dev.bodywork.internal.format.ReturnTypes;
import dev.bodywork.internal.io.MeteredInput;
import dev.bodywork.internal.io.Resources;
import dev.bodywork.internal.io.TextInput;
import feign.Response;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Collections;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The elements that a codec finds in a reply. */
final class CodecElements extends Elements {
  private final Response response;
  private final BodyCodec codec;
  private final Type type;
  private final MeteredInput meter;
  private final Content content;
  private volatile @Nullable Iterator<?> elements;

  CodecElements(
      Response response, BodyCodec codec, Type type, MeteredInput meter, Content content) {
    this.response = response;
    this.codec = codec;
    this.type = type;
    this.meter = meter;
    this.content = content;
  }

  @Override
  @Nullable Object advance() {
    meter.restart();
    try {
      Iterator<?> started = elements == null ? start() : elements;
      return started.hasNext() ? started.next() : END;
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw ReplyFailure.of(response, type, meter.start(), e);
    }
  }

  /** Lets go of the codec's buffers too, as a closed stream may be kept for long. */
  @Override
  void release() {
    Resources.closeQuietly(meter);
    if (elements instanceof AutoCloseable closeable) {
      Resources.closeQuietly(closeable);
    }
    elements = Collections.emptyIterator();
  }

  private Iterator<?> start() throws IOException {
    Iterator<?> started =
        TextInput.peek(content.stream()) < 0
            ? Collections.emptyIterator()
            : codec.readElements(content, ReturnTypes.elementOf(type));
    elements = started;
    return started;
  }
}
