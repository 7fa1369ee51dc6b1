package dev.bodywork.moshi;

import static java.util.Objects.requireNonNull;

import com.squareup.moshi.Moshi;
import dev.bodywork.ForwardingCodec;
import dev.bodywork.json.internal.JsonFormat;

/** JSON, NDJSON and server-sent events on Moshi. Thread-safe. */
public final class MoshiCodec extends ForwardingCodec {
  /** A codec with the {@link #defaults()}. */
  public MoshiCodec() {
    this(defaults().build(), true);
  }

  /** A codec that follows the instance's settings and adapters. */
  public MoshiCodec(Moshi moshi) {
    this(requireNonNull(moshi, "moshi"), false);
  }

  private MoshiCodec(Moshi moshi, boolean isDefault) {
    super(new JsonFormat(depth -> new MoshiBinder(moshi, depth, isDefault)));
  }

  /** A new builder with the settings under which all of Bodywork's JSON codecs behave alike. */
  public static Moshi.Builder defaults() {
    return Defaults.builder();
  }
}
