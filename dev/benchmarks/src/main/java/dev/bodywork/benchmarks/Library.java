package dev.bodywork.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.google.gson.Gson;
import com.squareup.moshi.JsonAdapter;
import com.squareup.moshi.Moshi;
import dev.bodywork.BodyCodec;
import dev.bodywork.benchmarks.Row.Table;
import dev.bodywork.gson.GsonCodec;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.jackson3.Jackson3Codec;
import dev.bodywork.jaxb.JaxbCodec;
import dev.bodywork.moshi.MoshiCodec;
import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStreamReader;
import okio.Buffer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * A library's own way from a table to bytes and back, with all that can be shared between threads
 * made once, and Bodywork's codec for it.
 */
record Library(BodyCodec codec, Step<Table, byte[]> write, Step<byte[], Table> read) {
  /** A function that may throw what the library throws. */
  interface Step<A, B> {
    @Nullable B apply(A input) throws Exception;
  }

  static Library named(String name) throws JAXBException {
    return switch (name) {
      case "jackson" -> jackson();
      case "jackson3" -> jackson3();
      case "gson" -> gson();
      case "moshi" -> moshi();
      case "jaxb" -> jaxb();
      default -> throw new IllegalArgumentException("No library is named " + name + ".");
    };
  }

  private static Library jackson() {
    ObjectMapper mapper = new ObjectMapper();
    ObjectWriter writer = mapper.writerFor(Table.class);
    ObjectReader reader = mapper.readerFor(Table.class);
    return new Library(new JacksonCodec(), writer::writeValueAsBytes, reader::readValue);
  }

  private static Library jackson3() {
    JsonMapper mapper = new JsonMapper();
    var writer = mapper.writerFor(Table.class);
    var reader = mapper.readerFor(Table.class);
    return new Library(new Jackson3Codec(), writer::writeValueAsBytes, reader::readValue);
  }

  private static Library gson() {
    Gson gson = new Gson();
    return new Library(
        new GsonCodec(),
        table -> gson.toJson(table).getBytes(UTF_8),
        bytes ->
            gson.fromJson(
                new InputStreamReader(new ByteArrayInputStream(bytes), UTF_8), Table.class));
  }

  private static Library moshi() {
    JsonAdapter<Table> adapter = new Moshi.Builder().build().adapter(Table.class);
    return new Library(
        new MoshiCodec(),
        table -> {
          Buffer buffer = new Buffer();
          adapter.toJson(buffer, table);
          return buffer.readByteArray();
        },
        bytes -> adapter.fromJson(new Buffer().write(bytes)));
  }

  private static Library jaxb() throws JAXBException {
    JAXBContext context = JAXBContext.newInstance(Table.class);
    return new Library(
        new JaxbCodec(),
        table -> {
          ByteArrayOutputStream out = new ByteArrayOutputStream();
          context.createMarshaller().marshal(table, out);
          return out.toByteArray();
        },
        bytes -> (Table) context.createUnmarshaller().unmarshal(new ByteArrayInputStream(bytes)));
  }
}
