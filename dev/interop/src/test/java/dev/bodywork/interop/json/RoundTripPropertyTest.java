package dev.bodywork.interop.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Codecs;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.interop.json.Values.Box;
import dev.bodywork.interop.json.Values.Kind;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.json.JsonMapper;

/** Generated values go to a server that echoes them, and must come back equal. */
class RoundTripPropertyTest extends OnEveryLibrary {
  private static final long SEED = Long.getLong("seed", 1);

  /** It refuses what is no JSON, whichever library wrote it. */
  private static final JsonMapper JUDGE =
      JsonMapper.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();

  private final Values values = new Values(SEED);
  private final List<String> faults = new ArrayList<>();
  private Any api;
  private Codecs reader;

  @BeforeEach
  void connect() {
    api = client(Any.class);
    reader = codecs.build();
  }

  @AfterEach
  void allCameBack() {
    assertThat(faults).as("with -Dseed=" + SEED).isEmpty();
  }

  @Test
  void everyScalar() {
    values.scalars.forEach(kind -> check(values.boxed(kind), 60, JSON));
  }

  @Test
  void everyKey() {
    values.keys.forEach(kind -> check(values.map(kind, kind), 20, JSON));
  }

  @Test
  void nestedContainersInEachFraming() {
    for (String mediaType :
        List.of(JSON, NDJSON, "application/json-seq", EVENTS, JSON + ";charset=UTF-16")) {
      for (int i = 0; i < 16; i++) {
        check(values.boxed(values.nested(1 + i % 4)), 8, mediaType);
      }
    }
  }

  private void check(Kind kind, int count, String mediaType) {
    List<Object> all = Stream.generate(kind.next()).limit(count).toList();
    try {
      api.send(mediaType, all);
      byte[] sent = server.last().body();
      if (mediaType.equals(JSON)) {
        assertThat(JUDGE.readTree(sent)).hasSize(count);
      }
      server.reply(200, mediaType, sent);
      List<?> read = (List<?>) reader.read(api.fetch(), Generics.of(List.class, kind.type()));
      assertThat(read).hasSize(count);
      for (int i = 0; i < count; i++) {
        assertThat(comparable(read.get(i))).isEqualTo(comparable(all.get(i)));
      }
    } catch (RuntimeException | AssertionError e) {
      faults.add(
          "%s as %s: %.400s"
              .formatted(Generics.name(kind.type()), mediaType, e.getMessage().replace('\n', ' ')));
    }
  }

  /** Arrays are not equal by their elements. */
  private static Object comparable(Object value) {
    if (value instanceof Box<?> box) {
      return new Box<>(comparable(box.value()));
    } else if (value instanceof Optional<?> optional) {
      return optional.map(RoundTripPropertyTest::comparable);
    } else if (value instanceof List<?> list) {
      return list.stream().map(RoundTripPropertyTest::comparable).toList();
    } else if (value instanceof Map<?, ?> map) {
      Map<Object, Object> copy = new HashMap<>();
      map.forEach((key, each) -> copy.put(key, comparable(each)));
      return copy;
    } else if (value != null && value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList();
    }
    return value;
  }
}
