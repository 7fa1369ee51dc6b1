package dev.bodywork.interop.json;

import dev.bodywork.BodyCodec;
import dev.bodywork.gson.GsonCodec;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.jackson3.Jackson3Codec;
import dev.bodywork.moshi.MoshiCodec;

enum Library {
  JACKSON(new JacksonCodec()),
  JACKSON3(new Jackson3Codec()),
  GSON(new GsonCodec()),
  MOSHI(new MoshiCodec());

  final BodyCodec codec;

  Library(BodyCodec codec) {
    this.codec = codec;
  }
}
