package dev.bodywork.jackson3;

import static java.util.Objects.requireNonNull;

import dev.bodywork.ForwardingCodec;
import dev.bodywork.json.internal.JsonFormat;
import dev.bodywork.json.internal.jackson3.Defaults;
import tools.jackson.databind.json.JsonMapper;

/** JSON, NDJSON and server-sent events on Jackson 3. Thread-safe. */
public final class Jackson3Codec extends ForwardingCodec {
  private final JsonMapper mapper;

  /** A codec with the {@link #defaults()}. */
  public Jackson3Codec() {
    this(defaults().build());
  }

  /** A codec that follows the mapper's settings. */
  public Jackson3Codec(JsonMapper mapper) {
    this(requireNonNull(mapper, "mapper"), false);
  }

  private Jackson3Codec(JsonMapper mapper, boolean ignoresTrailingText) {
    super(new JsonFormat(depth -> new Jackson3Binder(mapper, depth, ignoresTrailingText)));
    this.mapper = mapper;
  }

  /** A new builder with the settings under which all of Bodywork's JSON codecs behave alike. */
  public static JsonMapper.Builder defaults() {
    return Defaults.builder();
  }

  /**
   * A codec on the same mapper that reads the first value of a document and ignores what follows,
   * as Jackson does without {@code FAIL_ON_TRAILING_TOKENS}.
   */
  public Jackson3Codec ignoringTrailingText() {
    return new Jackson3Codec(mapper, true);
  }
}
