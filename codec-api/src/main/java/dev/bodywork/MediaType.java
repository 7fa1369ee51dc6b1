package dev.bodywork;

import java.net.URLConnection;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A media type or range, as RFC 9110 defines it. Type, subtype and parameter names are held in
 * lower case. Immutable.
 */
public final class MediaType {
  /** {@code application/json}. */
  public static final MediaType JSON = of("application", "json");

  /** {@code application/xml}. */
  public static final MediaType XML = of("application", "xml");

  /** {@code application/x-www-form-urlencoded}. */
  public static final MediaType FORM = of("application", "x-www-form-urlencoded");

  /** {@code multipart/form-data}. */
  public static final MediaType MULTIPART = of("multipart", "form-data");

  /** {@code application/octet-stream}. */
  public static final MediaType OCTET_STREAM = of("application", "octet-stream");

  /** {@code text/plain; charset=UTF-8}. */
  public static final MediaType TEXT = of("text", "plain").withParameter("charset", "UTF-8");

  private static final int MOST_CACHED = 256;
  private static final Map<String, MediaType> PARSED = new ConcurrentHashMap<>();

  /** Extensions that the table of some JDK 17 releases lacks. */
  private static final Map<String, String> EXTENSIONS =
      Map.of(
          "json", "application/json",
          "ndjson", "application/x-ndjson",
          "csv", "text/csv",
          "md", "text/markdown",
          "webp", "image/webp",
          "gz", "application/gzip",
          "yaml", "application/yaml",
          "yml", "application/yaml");

  private final String type;
  private final String subtype;
  private final Map<String, String> parameters;
  private final String text;

  MediaType(String type, String subtype, Map<String, String> parameters) {
    this(type, subtype, parameters, MediaTypeSyntax.format(type, subtype, parameters));
  }

  private MediaType(String type, String subtype, Map<String, String> parameters, String text) {
    this.type = type;
    this.subtype = subtype;
    this.parameters = Collections.unmodifiableMap(parameters);
    this.text = text;
  }

  private static MediaType of(String type, String subtype) {
    return new MediaType(type, subtype, Map.of());
  }

  /**
   * Parses a Content-Type value.
   *
   * @throws IllegalArgumentException if it is malformed
   */
  public static MediaType parse(String text) {
    MediaType known = PARSED.get(text);
    return known != null ? known : remember(text, MediaTypeSyntax.parse(text));
  }

  /** Parses a value that a server sent, skipping malformed parameters. Empty if it has no type. */
  public static Optional<MediaType> parseLeniently(String text) {
    try {
      return Optional.of(parse(text));
    } catch (IllegalArgumentException malformed) {
      return Optional.ofNullable(MediaTypeSyntax.salvage(text));
    }
  }

  /** The type for a file name's extension, or {@link #OCTET_STREAM}. */
  public static MediaType forFileName(String fileName) {
    int dot = fileName.lastIndexOf('.');
    if (dot < 0) {
      return OCTET_STREAM;
    }
    String extension = fileName.substring(dot + 1).toLowerCase(Locale.ROOT);
    String name = EXTENSIONS.get(extension);
    if (name == null && extension.chars().allMatch(Character::isLetterOrDigit)) {
      name = URLConnection.guessContentTypeFromName("file." + extension);
    }
    return name == null ? OCTET_STREAM : parse(name);
  }

  private static MediaType remember(String text, MediaType parsed) {
    boolean recurs = !parsed.parameters.containsKey("boundary");
    if (recurs && PARSED.size() < MOST_CACHED && text.length() < 200) {
      PARSED.put(text, parsed);
    }
    return parsed;
  }

  /** The part before the slash. */
  public String type() {
    return type;
  }

  /** The part after the slash, with any {@code +suffix}. */
  public String subtype() {
    return subtype;
  }

  /** The parameters in order, with their values unquoted. */
  public Map<String, String> parameters() {
    return parameters;
  }

  /** The value of a parameter, whatever the case of its name. */
  public Optional<String> parameter(String name) {
    return Optional.ofNullable(parameters.get(name.toLowerCase(Locale.ROOT)));
  }

  /** The charset parameter; empty if there is none, or if this JVM does not know it. */
  public Optional<Charset> charset() {
    String name = parameters.get("charset");
    try {
      return name == null ? Optional.empty() : Optional.of(Charset.forName(name));
    } catch (IllegalArgumentException unknown) {
      return Optional.empty();
    }
  }

  /**
   * This type with a parameter added or replaced.
   *
   * @throws IllegalArgumentException if a header cannot hold the name or the value
   */
  public MediaType withParameter(String name, String value) {
    String written = MediaTypeSyntax.written(name, value);
    String key = name.toLowerCase(Locale.ROOT);
    if (parameters.isEmpty()) {
      return new MediaType(
          type, subtype, Collections.singletonMap(key, value), text + "; " + key + "=" + written);
    }
    Map<String, String> changed = new LinkedHashMap<>(parameters);
    changed.put(key, value);
    return new MediaType(type, subtype, changed);
  }

  /** This type with no parameters. */
  public MediaType withoutParameters() {
    return parameters.isEmpty() ? this : of(type, subtype);
  }

  /**
   * Whether the other type is this one or lies in this range, parameters aside. A range may name a
   * suffix, as {@code application/*+json} does.
   */
  public boolean includes(MediaType other) {
    if (!type.equals(other.type) && !type.equals("*")) {
      return false;
    }
    int suffix = subtype.length() - 1;
    return subtype.equals(other.subtype)
        || (subtype.charAt(0) == '*'
            && other.subtype.regionMatches(other.subtype.length() - suffix, subtype, 1, suffix));
  }

  /** Charset names are compared whatever their case, other values exactly. */
  @Override
  public boolean equals(@Nullable Object other) {
    if (this == other) {
      return true;
    }
    return other instanceof MediaType that
        && type.equals(that.type)
        && subtype.equals(that.subtype)
        && parameters.size() == that.parameters.size()
        && (text.equals(that.text) || folded().equals(that.folded()));
  }

  @Override
  public int hashCode() {
    return Objects.hash(type, subtype, folded());
  }

  private Map<String, String> folded() {
    Map<String, String> folded = new LinkedHashMap<>(parameters);
    folded.computeIfPresent("charset", (name, value) -> value.toLowerCase(Locale.ROOT));
    return folded;
  }

  /** The header value, with parameters quoted where they need it. */
  @Override
  public String toString() {
    return text;
  }
}
