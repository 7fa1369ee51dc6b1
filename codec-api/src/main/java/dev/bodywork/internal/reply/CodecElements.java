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

  /**
   * The codec's buffers go first. They may be at the limit, and closing the stock client's stream
   * takes megabytes, as it reads all that has arrived.
   */
  @Override
  void release() {
    AutoCloseable own = elements instanceof AutoCloseable closeable ? closeable : null;
    elements = Collections.emptyIterator();
    Resources.closeQuietly(meter);
    Resources.closeQuietly(own);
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
