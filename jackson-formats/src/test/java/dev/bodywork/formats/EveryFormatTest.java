package dev.bodywork.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.dataformat.cbor.CBORFactory;
import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.ForwardingCodec;
import dev.bodywork.Limit;
import dev.bodywork.MediaType;
import dev.bodywork.gson.GsonCodec;
import dev.bodywork.multipart.Part;
import feign.Param;
import feign.RequestLine;
import java.io.File;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import tools.jackson.dataformat.cbor.CBORMapper;

class EveryFormatTest extends FormatTest {
  static final List<String> NESTING =
      List.of(
          "application/xml", "application/cbor", "application/x-jackson-smile", "application/yaml");
  static final List<String> ALL =
      List.of(
          "application/xml",
          "application/cbor",
          "application/x-jackson-smile",
          "application/yaml",
          "text/csv");

  enum Size {
    SMALL,
    LARGE
  }

  record Values(
      String text,
      byte tiny,
      long big,
      Integer boxed,
      double real,
      BigInteger huge,
      BigDecimal exact,
      boolean flag,
      Size size,
      Instant at,
      UUID key,
      byte[] data,
      Optional<Long> maybe) {}

  record Keyed(UUID key) {}

  record Upload(Sale sale) {}

  interface More {
    @RequestLine("GET /")
    List<Values> values();

    @RequestLine("GET /")
    Keyed keyed();

    @RequestLine("POST /")
    void upload(@Param("sale") Part sale);

    @RequestLine("GET /")
    Upload download();
  }

  private final More more = client(Codecs.discover(), More.class);

  @Test
  void leavesAnUndeclaredTypeToTheUsersJson() {
    api.send(MILK);

    assertThat(server.last().header("Content-Type")).isEqualTo("application/json");
    assertThat(Codecs.discover().list().get(0)).isInstanceOf(GsonCodec.class);
  }

  @Test
  void standsBehindTheUsersCodecForTheSameFormat() {
    BodyCodec mapsOnly =
        new ForwardingCodec(new CsvCodec().withFormulaGuard()) {
          @Override
          public Precedence precedence() {
            return Precedence.NORMAL;
          }

          @Override
          public boolean canWrite(Type type, MediaType mediaType) {
            return type != Sale.class;
          }
        };
    Api client = client(Codecs.builder().add(mapsOnly).discover().build());

    client.sendAs("text/csv", Map.of("a", "=1"));
    assertThat(server.last().text()).contains("'=1");
    client.sendAs("text/csv", new Sale("=1", 1, null, null));
    assertThat(server.last().text()).contains("=1").doesNotContain("'");
  }

  @Test
  void findsOnlyTheFormatsWhoseLibraryIsThere() throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      if (!entry.matches(".*(dataformat-(xml|cbor|smile|yaml)|snakeyaml|stax2).*")) {
        path.add(Path.of(entry).toUri().toURL());
      }
    }
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    try (URLClassLoader loader =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      thread.setContextClassLoader(loader);
      Class<?> codecs = loader.loadClass(Codecs.class.getName());
      List<?> found =
          (List<?>) codecs.getMethod("list").invoke(codecs.getMethod("discover").invoke(null));

      assertThat(found.stream().map(codec -> codec.getClass().getName()))
          .filteredOn(name -> name.startsWith("dev.bodywork.formats."))
          .containsExactly(CsvCodec.class.getName());
    } finally {
      thread.setContextClassLoader(usual);
    }
  }

  @ParameterizedTest
  @FieldSource("ALL")
  void generatedValuesComeBackEqual(String type) {
    Random random = new Random(17);
    List<Values> sent = new ArrayList<>();
    for (int i = 0; i < 500; i++) {
      StringBuilder text = new StringBuilder();
      List<String> pieces =
          List.of(
              " ", "\t", "\r", "\n", "\"", "'", ",", ";", "<", "&", "*a", "#", ": ", "é", "😀",
              "null", "1", "\u0085", "\u2028", "\\");
      random
          .ints(random.nextInt(6), 0, pieces.size())
          .forEach(each -> text.append(pieces.get(each)));
      byte[] data = new byte[1 + random.nextInt(90)];
      random.nextBytes(data);
      sent.add(
          new Values(
              text.toString(),
              (byte) random.nextInt(),
              random.nextLong(),
              random.nextBoolean() ? null : random.nextInt(),
              Math.scalb(random.nextDouble() - 0.5, random.nextInt(-1000, 1000)),
              new BigInteger(100, random).subtract(BigInteger.TWO.pow(99)),
              new BigDecimal(new BigInteger(90, random).negate(), random.nextInt(-5, 30)),
              random.nextBoolean(),
              random.nextBoolean() ? null : Size.values()[random.nextInt(2)],
              Instant.ofEpochSecond(random.nextInt(), random.nextInt(1_000_000_000)),
              new UUID(random.nextLong(), random.nextLong()),
              data,
              random.nextBoolean() ? Optional.empty() : Optional.of(random.nextLong())));
    }

    api.sendAs(type, sent);
    echo();

    List<Values> read = more.values();
    assertThat(read).hasSameSizeAs(sent);
    for (int i = 0; i < sent.size(); i++) {
      assertThat(read.get(i)).usingRecursiveComparison().isEqualTo(sent.get(i));
    }
  }

  @ParameterizedTest
  @FieldSource("NESTING")
  void carriesListsWithinAValue(String type) {
    for (List<String> tags : List.of(List.<String>of(), List.of(""), List.of("a", " "))) {
      Basket basket = new Basket("me", tags, List.of(TEA, MILK), Optional.of(2));

      api.sendAs(type, basket);
      echo();

      assertThat(api.basket()).isEqualTo(basket);
    }
  }

  @ParameterizedTest
  @FieldSource("ALL")
  void worksAsAPartOfAMultipart(String type) {
    more.upload(Part.of("sale", TEA).withMediaType(MediaType.parse(type)));

    assertThat(server.last().text()).contains("Content-Type: " + type).doesNotContain("{\"product");
    echo();
    assertThat(more.download().sale()).isEqualTo(TEA);
  }

  @ParameterizedTest
  @FieldSource("ALL")
  void refusesTooManyBytesAndAFileWithinAValue(String type) {
    Api small = client(Codecs.builder().discover().limit(Limit.BODY_BYTES, 20).build());
    api.sendAs(type, TEA);
    echo();

    assertThatThrownBy(small::sale).hasMessageContaining("Limit.BODY_BYTES");
    assertThatThrownBy(() -> small.sendAs(type, TEA)).hasMessageContaining("Limit.BODY_BYTES");
    assertThatThrownBy(() -> api.sendAs(type, List.of(Map.of("a", Path.of("b")))))
        .hasMessageContaining("cannot hold the Path");
  }

  @Test
  void givesTheUsersMapperOurLimitOfNesting() {
    Codecs codecs =
        Codecs.builder()
            .add(new CborCodec(new CBORMapper()))
            .discover()
            .limit(Limit.DEPTH, 1)
            .build();

    assertThatThrownBy(() -> client(codecs).sendAs("application/cbor", List.of(MILK)))
        .hasMessageContaining("Limit.DEPTH");
  }

  @Test
  void speaksCborAsItsStandardAndOtherMappersDo() throws Exception {
    api.sendAs("application/cbor", BigInteger.TWO.pow(64).negate().subtract(BigInteger.ONE));
    assertThat(HexFormat.of().formatHex(server.last().body())).isEqualTo("c349010000000000000000");

    UUID key = new UUID(1, 2);
    server.reply(
        200, "application/cbor", new Jackson2(new CBORFactory()).write(Map.of("key", key)));
    assertThat(more.keyed().key()).isEqualTo(key);
  }
}
