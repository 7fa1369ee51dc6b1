package dev.bodywork;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An error body as RFC 9457 defines it, read by any JSON codec. A standard member of the wrong type
 * counts as absent, as the RFC asks.
 *
 * @see Codecs#readError
 */
public final class ProblemDetails {
  private static final Set<String> STANDARD =
      Set.of("type", "title", "status", "detail", "instance");

  private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

  ProblemDetails(Map<?, ?> members) {
    members.forEach((name, value) -> this.members.put(String.valueOf(name), value));
  }

  /** The URI reference that identifies the kind of problem; {@code about:blank} if none came. */
  public String type() {
    return text("type").orElse("about:blank");
  }

  /** A summary of the kind of problem. */
  public Optional<String> title() {
    return text("title");
  }

  /** The status code that the body states. */
  public OptionalInt status() {
    return members.get("status") instanceof Number status
        ? OptionalInt.of(status.intValue())
        : OptionalInt.empty();
  }

  /** An explanation of this occurrence. */
  public Optional<String> detail() {
    return text("detail");
  }

  /** The URI reference that identifies this occurrence. */
  public Optional<String> instance() {
    return text("instance");
  }

  /** All the other members. */
  public Map<String, @Nullable Object> extensions() {
    Map<String, @Nullable Object> extensions = new LinkedHashMap<>(members);
    extensions.keySet().removeAll(STANDARD);
    return Collections.unmodifiableMap(extensions);
  }

  private Optional<String> text(String name) {
    return members.get(name) instanceof String text ? Optional.of(text) : Optional.empty();
  }

  @Override
  public String toString() {
    return "ProblemDetails" + members;
  }
}
