package dev.bodywork.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import feign.Feign;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import okhttp3.MultipartReader;
import okio.Buffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jmh.annotations.Param;

/** A ratio means something only if both sides did the same work. */
class EquivalenceTest {
  private final Map<String, String> fields = new Signup().asMap();

  @Test
  void formsHoldTheSameFields() throws IOException {
    FormEncoding forms = new FormEncoding();

    assertThat(
            Stream.of(
                forms.mapBodywork(),
                forms.mapFeignForm(),
                forms.mapOkHttp(),
                forms.mapMethanol(),
                forms.objectBodywork(),
                forms.objectFeignForm()))
        .allSatisfy(body -> assertThat(formFields(body)).isEqualTo(fields));
  }

  @Test
  void multipartsHoldTheSameFields() throws IOException {
    MultipartEncoding multiparts = new MultipartEncoding();

    assertThat(
            Stream.of(
                multiparts.mapBodywork(),
                multiparts.mapFeignForm(),
                multiparts.mapOkHttp(),
                multiparts.objectBodywork(),
                multiparts.objectFeignForm()))
        .allSatisfy(body -> assertThat(partFields(body)).isEqualTo(fields));
  }

  @Test
  void wholeCallsSendTheFields() throws IOException {
    for (Feign.Builder builder :
        List.of(Setups.bodywork(), Setups.feignForm(), Setups.ready("formFromMap", fields))) {
      assertThat(formFields(sent(builder, api -> api.formFromMap(fields)))).isEqualTo(fields);
    }
    for (Feign.Builder builder :
        List.of(Setups.bodywork(), Setups.feignForm(), Setups.ready("multipartFromMap", fields))) {
      assertThat(partFields(sent(builder, api -> api.multipartFromMap(fields)))).isEqualTo(fields);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"jackson", "jackson3", "gson", "moshi", "jaxb"})
  void documentsHoldTheSameRows(String library) throws Exception {
    Documents documents = new Documents();
    documents.library = library;
    documents.setUp();
    Library bare = Library.named(library);

    assertAllAreTheTable(
        bare.read().apply(documents.writeBare()),
        bare.read().apply(documents.writeBodywork()),
        documents.readBare(),
        documents.readBodywork());
  }

  @Test
  void feignJacksonHasTheSameRows() throws Exception {
    DocumentsFeignJackson peer = new DocumentsFeignJackson();

    assertAllAreTheTable(Library.named("jackson").read().apply(peer.write()), peer.read());
  }

  @Test
  void lazyReadersSeeTheSameRows() throws IOException {
    LazyReading reading = new LazyReading();
    reading.size = 3;
    reading.setUp();

    assertThat(reading.bodywork()).isEqualTo(reading.mappingIterator()).isEqualTo(3_000_003);
  }

  @Test
  void partReadersSeeTheSameParts() throws IOException {
    PartReading reading = new PartReading();
    reading.size = 3;
    reading.setUp();

    assertThat(reading.bodywork()).isEqualTo(reading.okHttp()).isCloseTo(3 * 4096, within(768L));
  }

  @Test
  void uploadsSendTheWholeFile() throws IOException {
    LargeUpload upload = new LargeUpload();
    upload.mebibytes = 2;
    upload.setUp();
    try {
      assertThat(
              Stream.of(
                  upload.bareCopy(),
                  upload.bodywork(),
                  upload.bodyworkOnJDK(),
                  upload.bodyworkOnOkHttp(),
                  upload.bodyworkOnHttpClient(),
                  upload.feignForm(),
                  upload.okHttp()))
          .allSatisfy(count -> assertThat(Long.parseLong(count) - (2 << 20)).isBetween(0L, 400L));
    } finally {
      upload.tearDown();
    }
  }

  static String[] callers() throws NoSuchFieldException {
    return SmallCall.class.getField("caller").getAnnotation(Param.class).value();
  }

  @ParameterizedTest
  @MethodSource("callers")
  void smallCallsBringTheSameRowOverAKeptConnection(String caller) throws IOException {
    SmallCall calls = new SmallCall();
    calls.caller = caller;
    calls.setUp();
    calls.get();
    calls.post();
    int connections = SmallCall.SERVER.connections();

    assertThat(List.of(calls.get(), calls.post()))
        .allSatisfy(row -> assertThat(row).usingRecursiveComparison().isEqualTo(SmallCall.ROW));
    assertThat(SmallCall.SERVER.connections()).isEqualTo(connections);
  }

  private static byte[] sent(Feign.Builder builder, Consumer<Api> call) {
    List<byte[]> sent = new ArrayList<>();
    call.accept(new NoNetwork().target(builder.requestInterceptor(each -> sent.add(each.body()))));
    return sent.get(0);
  }

  private static void assertAllAreTheTable(Object... tables) {
    assertThat(tables)
        .allSatisfy(each -> assertThat(each).usingRecursiveComparison().isEqualTo(Row.table(100)));
  }

  private static Map<String, String> formFields(byte[] body) {
    return Stream.of(new String(body, UTF_8).split("&"))
        .map(pair -> pair.split("="))
        .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8)));
  }

  private static Map<String, String> partFields(byte[] body) throws IOException {
    String boundary = new String(body, UTF_8).lines().findFirst().orElseThrow().substring(2);
    Map<String, String> found = new HashMap<>();
    try (MultipartReader parts = new MultipartReader(new Buffer().write(body), boundary)) {
      for (var part = parts.nextPart(); part != null; part = parts.nextPart()) {
        found.put(part.headers().get("Content-Disposition").split("\"")[1], part.body().readUtf8());
      }
    }
    return found;
  }
}
