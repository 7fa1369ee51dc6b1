package dev.bodywork.tck;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectReader;
import feign.Response;
import feign.Types;
import feign.codec.Decoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Iterator;
import java.util.Spliterators;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** A plain decoder of streams and iterators, with one flaw or none. */
record LazyDecoder(Flaw flaw) implements Decoder {
  enum Flaw {
    NONE,
    SKIPS_THE_FIRST,
    ADVANCES_IN_HAS_NEXT,
    BUFFERS,
    NULL_FOR_NO_CONTENT,
    OPEN_AT_THE_END,
    OPEN_AFTER_CLOSE,
    OPEN_AFTER_FAILURE,
    ENDS_QUIETLY,
    ONLY_ARRAYS,
    ONLY_ONE_DATA_LINE
  }

  @Override
  public Object decode(Response response, Type type) throws IOException {
    if (response.body() == null) {
      return flaw == Flaw.NULL_FOR_NO_CONTENT ? null : Stream.empty();
    }
    Type element = ((ParameterizedType) type).getActualTypeArguments()[0];
    ObjectReader reader =
        SoundJson.MAPPER
            .readerFor(SoundJson.MAPPER.constructType(element))
            .without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .without(JsonParser.Feature.AUTO_CLOSE_SOURCE);
    Iterator<Object> elements = new Elements(reader.readValues(input(response)), response);
    if (Types.getRawType(type) == Iterator.class) {
      return elements;
    }
    return StreamSupport.stream(Spliterators.spliteratorUnknownSize(elements, 0), false)
        .skip(flaw == Flaw.SKIPS_THE_FIRST ? 1 : 0)
        .onClose(() -> closeUnless(Flaw.OPEN_AFTER_CLOSE, response));
  }

  private InputStream input(Response response) throws IOException {
    InputStream in = response.body().asInputStream();
    String label = response.headers().get("Content-Type").toString();
    if (flaw == Flaw.ONLY_ARRAYS && label.contains("ndjson")) {
      throw new IOException("no array");
    }
    if (label.contains("event-stream")) {
      String prefix = flaw == Flaw.ONLY_ONE_DATA_LINE ? "data: ?\\{.*" : "data:.*";
      Stream<String> data =
          new String(in.readAllBytes(), UTF_8).lines().filter(line -> line.matches(prefix));
      return new ByteArrayInputStream(
          data.map(line -> line.substring(5)).collect(Collectors.joining()).getBytes(UTF_8));
    }
    return flaw == Flaw.BUFFERS ? new ByteArrayInputStream(in.readAllBytes()) : in;
  }

  private void closeUnless(Flaw leak, Response response) {
    if (flaw != leak) {
      response.close();
    }
  }

  private final class Elements implements Iterator<Object> {
    private final MappingIterator<Object> values;
    private final Response response;
    private Object next;

    Elements(MappingIterator<Object> values, Response response) {
      this.values = values;
      this.response = response;
    }

    @Override
    public boolean hasNext() {
      if (next == null || flaw == Flaw.ADVANCES_IN_HAS_NEXT) {
        next = advance();
      }
      return next != null;
    }

    @Override
    public Object next() {
      Object element = next != null ? next : advance();
      next = null;
      return element;
    }

    private Object advance() {
      try {
        if (values.hasNextValue()) {
          return values.nextValue();
        }
        closeUnless(Flaw.OPEN_AT_THE_END, response);
      } catch (IOException e) {
        closeUnless(Flaw.OPEN_AFTER_FAILURE, response);
        if (flaw != Flaw.ENDS_QUIETLY) {
          throw new UncheckedIOException(e);
        }
      }
      return null;
    }
  }
}
