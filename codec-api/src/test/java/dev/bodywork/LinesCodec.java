package dev.bodywork;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.internal.model.Generics;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Iterator;
import java.util.List;

/** The smallest format that exercises the core: a value's text, and a line for each element. */
class LinesCodec implements BodyCodec {
  static final String TYPE = "text/x-lines";

  private final List<MediaType> mediaTypes;

  record Word(String text) {
    @Override
    public String toString() {
      return text;
    }
  }

  LinesCodec() {
    this(TYPE);
  }

  LinesCodec(String mediaType) {
    mediaTypes = List.of(MediaType.parse(mediaType));
  }

  @Override
  public List<MediaType> mediaTypes() {
    return mediaTypes;
  }

  @Override
  public Payload write(Object value, Type type, WriteContext context) {
    return Payload.of(value.toString(), context.mediaType());
  }

  @Override
  public Object read(Content content, Type type) throws IOException {
    String text = content.text();
    if (text.startsWith("<")) {
      throw new IOException("no word begins with '<' at line 1");
    }
    Class<?> raw = Generics.raw(type);
    if (raw == int.class) {
      return Integer.valueOf(text);
    }
    return raw == List.class ? text.lines().map(Word::new).toList() : new Word(text);
  }

  @Override
  public Payload writeElements(Iterator<?> elements, Type elementType, WriteContext context) {
    return Payload.oneShot(
        context.mediaType(),
        Payload.UNKNOWN_LENGTH,
        out -> {
          while (elements.hasNext()) {
            out.write((elements.next() + "\n").getBytes(UTF_8));
          }
        });
  }

  @Override
  public Iterator<?> readElements(Content content, Type elementType) throws IOException {
    return new BufferedReader(content.reader()).lines().map(Word::new).iterator();
  }
}
