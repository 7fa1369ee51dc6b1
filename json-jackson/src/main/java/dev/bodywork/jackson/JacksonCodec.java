package dev.bodywork.jackson;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.bodywork.ForwardingCodec;
import dev.bodywork.json.internal.JsonFormat;

/** JSON, NDJSON and server-sent events on Jackson 2. Thread-safe. */
public final class JacksonCodec extends ForwardingCodec {
  private final ObjectMapper mapper;

  /** A codec with the {@link #defaults()}. */
  public JacksonCodec() {
    this(defaults().build());
  }

  /**
   * A codec that follows the mapper's settings, and does not change them. Finish configuring the
   * mapper first: the codec works on a {@linkplain ObjectMapper#copy copy}.
   */
  public JacksonCodec(ObjectMapper mapper) {
    this(requireNonNull(mapper, "mapper"), false);
  }

  private JacksonCodec(ObjectMapper mapper, boolean ignoresTrailingText) {
    super(new JsonFormat(depth -> new JacksonBinder(mapper, depth, ignoresTrailingText)));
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
  public JacksonCodec ignoringTrailingText() {
    return new JacksonCodec(mapper, true);
  }
}
