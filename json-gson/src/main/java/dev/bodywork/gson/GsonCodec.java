package dev.bodywork.gson;

import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import dev.bodywork.ForwardingCodec;
import dev.bodywork.json.internal.JsonFormat;

/** JSON, NDJSON and server-sent events on Gson. Thread-safe. */
public final class GsonCodec extends ForwardingCodec {
  /** A codec with the {@link #defaults()}. */
  public GsonCodec() {
    this(defaults().create());
  }

  /** A codec that follows the instance's settings and adapters. */
  public GsonCodec(Gson gson) {
    super(new JsonFormat(depth -> new GsonBinder(gson, depth)));
    requireNonNull(gson, "gson");
  }

  /** A new builder with the settings under which all of Bodywork's JSON codecs behave alike. */
  public static GsonBuilder defaults() {
    return Defaults.builder();
  }
}
