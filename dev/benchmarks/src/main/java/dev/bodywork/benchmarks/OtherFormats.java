package dev.bodywork.benchmarks;

import com.google.protobuf.Field;
import com.google.protobuf.Type;
import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.benchmarks.Library.Step;
import dev.bodywork.formats.CborCodec;
import dev.bodywork.formats.CsvCodec;
import dev.bodywork.formats.SmileCodec;
import dev.bodywork.formats.XmlCodec;
import dev.bodywork.formats.YamlCodec;
import dev.bodywork.protobuf.ProtobufCodec;
import feign.Response;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.dataformat.cbor.CBORMapper;
import tools.jackson.dataformat.csv.CsvMapper;
import tools.jackson.dataformat.csv.CsvSchema;
import tools.jackson.dataformat.smile.SmileMapper;
import tools.jackson.dataformat.xml.XmlMapper;
import tools.jackson.dataformat.yaml.YAMLMapper;

/**
 * A hundred flat rows to bytes and back: Bodywork, and the bare library. A message is built anew
 * for each write, as it keeps its size once it has been written.
 */
@State(Scope.Benchmark)
public class OtherFormats {
  private static final TypeReference<List<Flat>> LIST = new TypeReference<>() {};
  private static final List<Flat> ROWS =
      Row.table(100).rows.stream()
          .map(row -> new Flat(row.id, row.name, row.email, row.price, row.active))
          .toList();

  @Param({"xml", "cbor", "smile", "yaml", "csv", "protobuf"})
  public String format;

  Supplier<Object> value = () -> ROWS;
  Step<byte[], Object> read;
  private Step<Object, byte[]> write;
  private Coders coders;
  private byte[] bytes;
  private Response reply;

  /** A row that CSV can hold. */
  public record Flat(long id, String name, String email, double price, boolean active) {}

  @Setup
  @SuppressWarnings("NullAway.Init") // Each format sets its own steps.
  public void setUp() throws Exception {
    BodyCodec codec =
        switch (format) {
          case "xml" -> jackson(new XmlCodec(), new XmlMapper());
          case "cbor" -> jackson(new CborCodec(), new CBORMapper());
          case "smile" -> jackson(new SmileCodec(), new SmileMapper());
          case "yaml" -> jackson(new YamlCodec(), new YAMLMapper());
          case "csv" -> csv();
          default -> protobuf();
        };
    coders = Coders.bodywork(format.equals("protobuf") ? "message" : "flat", Codecs.of(codec));
    bytes = Objects.requireNonNull(writeBare());
    reply = coders.reply(codec.mediaTypes().get(0).toString(), bytes);
  }

  @Benchmark
  public @Nullable Object bare(Blackhole sink) throws Exception {
    sink.consume(writeBare());
    return readBare();
  }

  @Benchmark
  public Object bodywork(Blackhole sink) throws IOException {
    sink.consume(writeBodywork());
    return readBodywork();
  }

  public byte @Nullable [] writeBare() throws Exception {
    return write.apply(value.get());
  }

  public byte[] writeBodywork() {
    return coders.encode(value.get());
  }

  public @Nullable Object readBare() throws Exception {
    return read.apply(bytes);
  }

  public Object readBodywork() throws IOException {
    return coders.decode(reply);
  }

  private BodyCodec jackson(BodyCodec codec, ObjectMapper mapper) {
    write = mapper.writerFor(LIST)::writeValueAsBytes;
    read = mapper.readerFor(LIST)::readValue;
    return codec;
  }

  private BodyCodec csv() {
    CsvMapper mapper = new CsvMapper();
    ObjectWriter writer = mapper.writerFor(LIST).with(mapper.schemaFor(Flat.class).withHeader());
    ObjectReader reader = mapper.readerFor(Flat.class).with(CsvSchema.emptySchema().withHeader());
    write = writer::writeValueAsBytes;
    read = csv -> reader.readValues(csv).readAll();
    return new CsvCodec();
  }

  private BodyCodec protobuf() {
    value = OtherFormats::message;
    write = message -> ((Type) message).toByteArray();
    read = Type::parseFrom;
    return new ProtobufCodec();
  }

  private static Type message() {
    Type.Builder table = Type.newBuilder();
    for (Flat row : ROWS) {
      table.addFields(
          Field.newBuilder()
              .setNumber((int) row.id())
              .setName(row.name())
              .setJsonName(row.email())
              .setOneofIndex((int) row.price())
              .setPacked(row.active()));
    }
    return table.build();
  }
}
