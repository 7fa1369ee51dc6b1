package dev.bodywork.interop.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import dev.bodywork.Codecs;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.Headers;
import feign.RequestLine;
import java.time.LocalDate;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The snippets of docs/json.md and docs/lazy.md. */
class JsonDocTest {
  record Book(String title, LocalDate published, String note, Optional<String> series) {}

  interface Books {
    @RequestLine("POST /books")
    Book add(Book book);
  }

  record Reading(String sensorId, double value) {}

  interface Readings {
    @RequestLine("GET /readings")
    Stream<Reading> all();

    @RequestLine("POST /readings")
    @Headers("Content-Type: application/x-ndjson")
    void upload(Stream<Reading> readings);
  }

  private final Loopback server = new Loopback();
  private final String url = server.url();

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void aRecordIsAnObject() {
    Books books =
        Feign.builder().addCapability(Codecs.of(new JacksonCodec())).target(Books.class, url);

    books.add(new Book("Dune", LocalDate.of(1965, 8, 1), null, Optional.empty()));

    assertThat(server.last().text())
        .isEqualTo("{\"title\":\"Dune\",\"published\":\"1965-08-01\",\"series\":null}");
  }

  @Test
  void theDefaultsCanBeBuiltOn() {
    ObjectMapper mapper =
        JacksonCodec.defaults().propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE).build();
    Codecs codecs = Codecs.builder().add(new JacksonCodec(mapper)).discover().build();

    Feign.builder()
        .addCapability(codecs)
        .target(Readings.class, url)
        .upload(Stream.of(new Reading("a", 1.5)));

    assertThat(server.last().text()).isEqualTo("{\"sensor_id\":\"a\",\"value\":1.5}\n");
  }

  @Test
  void readingsStreamBothWays() {
    Readings readings =
        Feign.builder().addCapability(Codecs.of(new JacksonCodec())).target(Readings.class, url);
    String lines = "{\"sensorId\":\"a\",\"value\":1.5}\n{\"sensorId\":\"b\",\"value\":2.0}\n";
    server.reply(200, "application/x-ndjson", lines);
    double total;

    try (Stream<Reading> all = readings.all()) {
      total = all.mapToDouble(Reading::value).sum();
    }

    readings.upload(Stream.of(new Reading("a", 1.5), new Reading("b", 2)));

    assertThat(total).isEqualTo(3.5);
    assertThat(server.last().text()).isEqualTo(lines);
  }
}
