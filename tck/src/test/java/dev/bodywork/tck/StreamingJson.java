package dev.bodywork.tck;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A JSON codec that reads arrays, lines and events an element at a time, and writes them so. */
class StreamingJson extends SoundJson {
  @Override
  public List<MediaType> mediaTypes() {
    return Stream.concat(
            super.mediaTypes().stream(), Stream.of(MediaType.parse("text/event-stream")))
        .toList();
  }

  @Override
  public Iterator<?> readElements(Content content, Type type) throws IOException {
    ObjectReader reader = MAPPER.readerFor(MAPPER.constructType(type));
    BufferedReader text = new BufferedReader(content.reader());
    return switch (content.mediaType().subtype()) {
      case "x-ndjson" -> parsed(text.lines(), reader);
      case "event-stream" ->
          type == String.class ? events(text).iterator() : parsed(events(text), reader);
      default ->
          array(
              MAPPER.createParser(text),
              reader.without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS));
    };
  }

  @Override
  public Payload writeElements(Iterator<?> elements, Type type, WriteContext context) {
    String subtype = context.mediaType().subtype();
    boolean array = !subtype.equals("x-ndjson") && !subtype.equals("event-stream");
    String frame = array ? "%s" : subtype.equals("x-ndjson") ? "%s\n" : "data: %s\n\n";
    return Payload.oneShot(
        context.mediaType(),
        Payload.UNKNOWN_LENGTH,
        out -> {
          Writer text = new OutputStreamWriter(out, context.charset().newEncoder());
          text.write(array ? "[" : "");
          for (boolean first = true; elements.hasNext(); first = false) {
            text.write(
                (array && !first ? "," : "")
                    + frame.replace("%s", MAPPER.writeValueAsString(elements.next())));
          }
          text.write(array ? "]" : "");
          text.close();
        });
  }

  String data(String line) {
    return line.substring(line.startsWith("data: ") ? 6 : 5);
  }

  private Stream<String> events(BufferedReader text) {
    List<String> data = new ArrayList<>();
    return text.lines()
        .map(
            line -> {
              if (line.startsWith("data:")) {
                data.add(data(line));
              } else if (line.isEmpty() && !data.isEmpty()) {
                String event = String.join("\n", data);
                data.clear();
                return event;
              }
              return null;
            })
        .filter(Objects::nonNull);
  }

  private static Iterator<?> parsed(Stream<String> texts, ObjectReader reader) {
    return texts
        .filter(text -> !text.isBlank())
        .map(text -> unchecked(() -> reader.readValue(text)))
        .iterator();
  }

  private static Iterator<?> array(JsonParser parser, ObjectReader reader) throws IOException {
    if (parser.nextToken() != JsonToken.START_ARRAY) {
      throw new IOException("it is no array");
    }
    return Stream.generate(() -> unchecked(parser::nextToken))
        .takeWhile(token -> token != JsonToken.END_ARRAY)
        .map(token -> unchecked(() -> reader.readValue(parser)))
        .iterator();
  }

  private static Object unchecked(Step step) {
    try {
      return step.take();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private interface Step {
    Object take() throws IOException;
  }
}
