package dev.bodywork.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.internal.io.ArrayInput;
import dev.bodywork.internal.io.EventParser.Event;
import dev.bodywork.internal.io.Excerpt;
import dev.bodywork.internal.io.Texts;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Introspection;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the data of events as values. A live stream also carries pings and reports of failure,
 * which a JSON library would turn into blank objects. Only a type that binds one is given it.
 *
 * @param json reads one JSON text
 */
public record EventData(Json json) {
  /** What {@link #element} gives for an event that holds no value. */
  public static final Object SKIPPED = new Object();

  private static final Set<String> PINGS =
      Set.of("ping", "heartbeat", "keepalive", "keep-alive", "keep_alive");
  private static final List<String> REASONS =
      List.of("error", "errors", "message", "reason", "detail");
  private static final Set<Object> NO_ERROR = Set.of(false, "", 0, List.of(), Map.of());
  private static final byte[] ERROR_NAME = "\"error\"".getBytes(UTF_8);
  private static final byte[] NO_MEMBERS = "{}".getBytes(UTF_8);
  private static final byte[] NOTHING = {};

  /** A JSON library. */
  public interface Json {
    @Nullable Object read(byte[] utf8, Type type) throws IOException;

    /** As {@link Introspection#namesRead}. */
    @Nullable Map<String, Type> namesRead(Type type);
  }

  /** The element that an event gives a stream of plain values, or {@link #SKIPPED}. */
  public @Nullable Object element(Event event, Type type) throws IOException {
    byte[] data = event.data();
    if (type == String.class) {
      return data == null ? SKIPPED : value(event, type);
    }
    boolean skipped =
        (data == null || isBlank(data))
            ? !isError(event)
            : PINGS.contains(event.name().toLowerCase(Locale.ROOT)) && !binds(type, data);
    return skipped ? SKIPPED : value(event, type);
  }

  /** The data as a type. Null if it is blank. */
  public @Nullable Object value(Event event, Type type) throws IOException {
    byte[] data = event.data() == null ? NOTHING : event.data();
    if (type == String.class) {
      return Texts.decode(new ArrayInput(data));
    }
    if (isError(event) && !binds(type, data)) {
      throw failure(data);
    }
    if (mentionsError(data, 0, data.length)) {
      refuseFailure(data, type);
    }
    return isBlank(data) ? null : json.read(data, type);
  }

  /** Whether {@link #refuseFailure} is worth its cost. */
  public static boolean mentionsError(byte[] bytes, int from, int to) {
    int length = ERROR_NAME.length;
    for (int i = from; i + length <= to; i++) {
      if (bytes[i] == '"'
          && bytes[i + 1] == 'e'
          && Arrays.equals(bytes, i, i + length, ERROR_NAME, 0, length)) {
        return true;
      }
    }
    return false;
  }

  /** Throws for an object with an {@code error}, of which nothing would be left in the type. */
  public void refuseFailure(byte[] data, Type type) throws IOException {
    if (attempt(data, Object.class) instanceof Map<?, ?> members
        && members.get("error") != null
        && !NO_ERROR.contains(members.get("error"))) {
      Map<String, Type> names = json.namesRead(type);
      boolean isValue =
          names != null
              && names.keySet().stream()
                  .anyMatch(
                      name -> members.containsKey(name) && !"error".equals(members.get(name)));
      if (!isValue && !binds(type, data)) {
        throw failure(data);
      }
    }
  }

  /** Whether the data is an object whose reason, or else all of which, has a place in the type. */
  private boolean binds(Type type, byte[] data) {
    Object value = attempt(data, type);
    if (value == null || !(attempt(data, Object.class) instanceof Map<?, ?> members)) {
      return false;
    }
    Map<String, Type> names = json.namesRead(Generics.runtime(type, value));
    Object blank = attempt(NO_MEMBERS, type);
    if (names == null) {
      return value instanceof Map<?, ?> || !value.equals(blank);
    }
    if (Collections.disjoint(names.keySet(), members.keySet())) {
      // An alias or a catch-all shows only in the value.
      return blank != null && blank.equals(attempt(NO_MEMBERS, type)) && !blank.equals(value);
    }
    List<String> reasons = REASONS.stream().filter(members::containsKey).toList();
    return reasons.isEmpty()
        ? members.keySet().stream().allMatch(name -> names.containsKey(String.valueOf(name)))
        : reasons.stream().anyMatch(names::containsKey);
  }

  private @Nullable Object attempt(byte[] data, Type type) {
    try {
      return json.read(data, type);
    } catch (IOException | RuntimeException e) {
      return null;
    }
  }

  private static boolean isError(Event event) {
    return event.name().equalsIgnoreCase("error");
  }

  private static IOException failure(byte[] data) {
    return new IOException(
        "the server reports a failure" + (isBlank(data) ? "" : ": " + Excerpt.of(data)));
  }

  private static boolean isBlank(byte[] data) {
    for (byte next : data) {
      if (next != ' ' && next != '\t' && next != '\n') {
        return false;
      }
    }
    return true;
  }
}
