package dev.bodywork.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.json.internal.Binder;
import dev.bodywork.json.internal.ValueReader;
import dev.bodywork.json.internal.ValueWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.GenericHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.SmartHttpMessageConverter;

/** Writes and reads each JSON value with the converter that Spring has for its type. */
@SuppressWarnings("unchecked") // Each converter has said that it takes the type.
record ConverterBinder(Converters converters) implements Binder {
  private static final MediaType JSON = new MediaType(MediaType.APPLICATION_JSON, UTF_8);

  private record Output(HttpHeaders getHeaders, OutputStream getBody)
      implements HttpOutputMessage {}

  private record Input(HttpHeaders getHeaders, InputStream getBody) implements HttpInputMessage {}

  Optional<Converters.Entry> writerOf(Type type) {
    Type asked = asJson(type);
    return converters.writer(asked, SpringTypes.raw(asked), JSON);
  }

  Optional<Converters.Entry> readerOf(Type type) {
    return converters.reader(asJson(type), JSON);
  }

  @Override
  public ValueWriter writer(Type type) {
    return (value, out) -> {
      Class<?> actual = value.getClass();
      Type known = SpringTypes.raw(type) == actual ? type : actual;
      HttpMessageConverter<Object> converter = required(writerOf(known), known);
      Output message = new Output(new HttpHeaders(), out);
      if (converter instanceof GenericHttpMessageConverter<Object> generic) {
        generic.write(value, type, JSON, message);
      } else if (converter instanceof SmartHttpMessageConverter<Object> smart) {
        smart.write(value, ResolvableType.forType(type), JSON, message, null);
      } else {
        converter.write(value, JSON, message);
      }
    };
  }

  @Override
  public ValueReader reader(Type type) {
    return new Reader(required(readerOf(type), type), type);
  }

  @Override
  public Binder withUnions() {
    return this;
  }

  /** The converters for text and bytes would neither quote nor unquote them. */
  private static Type asJson(Type type) {
    return type == String.class || type == byte[].class ? List.class : type;
  }

  private static HttpMessageConverter<Object> required(
      Optional<Converters.Entry> found, Type type) {
    String failure = "no HttpMessageConverter takes " + type.getTypeName() + " as JSON";
    return (HttpMessageConverter<Object>)
        found.orElseThrow(() -> new IllegalArgumentException(failure)).converter();
  }

  private record Reader(HttpMessageConverter<Object> converter, Type type) implements ValueReader {
    @Override
    public Object read(InputStream in) throws IOException {
      Input message = new Input(new HttpHeaders(), in);
      message.getHeaders().setContentType(JSON);
      if (converter instanceof GenericHttpMessageConverter<Object> generic) {
        return generic.read(type, null, message);
      } else if (converter instanceof SmartHttpMessageConverter<Object> smart) {
        return smart.read(ResolvableType.forType(type), message, null);
      }
      return converter.read(SpringTypes.raw(type), message);
    }

    @Override
    public Object read(byte[] bytes, int offset, int length) throws IOException {
      return read(new ByteArrayInputStream(bytes, offset, length));
    }
  }
}
