package dev.bodywork.models;

import dev.bodywork.BodyCodec;
import dev.bodywork.gson.GsonCodec;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.jackson3.Jackson3Codec;
import dev.bodywork.moshi.MoshiCodec;

/** The four JSON codecs, with their defaults. */
public enum Library {
  JACKSON(new JacksonCodec()),
  JACKSON3(new Jackson3Codec()),
  GSON(new GsonCodec()),
  MOSHI(new MoshiCodec());

  public final BodyCodec codec;

  Library(BodyCodec codec) {
    this.codec = codec;
  }

  public boolean isJackson() {
    return this == JACKSON || this == JACKSON3;
  }
}
