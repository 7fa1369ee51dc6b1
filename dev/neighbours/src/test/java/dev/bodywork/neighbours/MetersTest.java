package dev.bodywork.neighbours;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Codecs;
import dev.bodywork.testing.Loopback;
import feign.Capability;
import feign.Feign;
import feign.RequestLine;
import feign.micrometer.MicrometerCapability;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MetersTest {
  @AutoClose
  final Loopback server = new Loopback().reply(200, "application/json", "{\"name\":\"Rex\"}");

  @AutoClose final Warned warned = new Warned();
  private final SimpleMeterRegistry registry = new SimpleMeterRegistry();

  record Pet(String name) {}

  interface Pets {
    @RequestLine("POST /pets")
    Pet add(Pet pet);
  }

  interface Photos {
    @RequestLine("POST /photos")
    void add(InputStream photo);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void bodiesAreMeasuredInEitherOrder(boolean codecsFirst) {
    metered(Codecs.discover(), codecsFirst).target(Pets.class, server.url()).add(new Pet("Bo"));

    assertThat(registry.get("feign.codec.Encoder").timer().count()).isEqualTo(1);
    assertThat(size("Encoder")).isEqualTo("{\"name\":\"Bo\"}".length());
    assertThat(size("Decoder")).isEqualTo("{\"name\":\"Rex\"}".length());
    assertThat(registry.get("feign.Client").timer().count()).isEqualTo(1);
    assertThat(warned.messages).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void streamedSizeGetsAWarning(boolean codecsFirst) {
    metered(Codecs.discover(), codecsFirst).target(Photos.class, server.url());

    assertThat(warned.messages)
        .containsExactly(
            "Feign's metrics cannot see the size of a streamed body, and count its stand-in, for"
                + " Photos#add(InputStream). Count the bytes with Payload.withProgress, or hold"
                + " bodies in memory with Codecs.builder().bufferBodies().");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theRemedyWorks(boolean codecsFirst) {
    metered(Codecs.builder().discover().bufferBodies().build(), codecsFirst)
        .target(Photos.class, server.url())
        .add(new ByteArrayInputStream(new byte[2 << 20]));

    assertThat(size("Encoder")).isEqualTo(2 << 20);
    assertThat(warned.messages).isEmpty();
  }

  private double size(String coder) {
    return registry.get("feign.codec." + coder + ".response_size").summary().totalAmount();
  }

  private Feign.Builder metered(Codecs codecs, boolean codecsFirst) {
    Capability meters = new MicrometerCapability(registry);
    return Feign.builder()
        .addCapability(codecsFirst ? codecs : meters)
        .addCapability(codecsFirst ? meters : codecs);
  }
}
