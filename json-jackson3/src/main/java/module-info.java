/** Bodywork's JSON codec on Jackson 3. */
@SuppressWarnings("module") // The name ends in a digit, as the library's does.
module dev.bodywork.jackson3 {
  requires transitive dev.bodywork;
  requires transitive tools.jackson.databind;
  requires dev.bodywork.json;
  requires static org.jspecify;

  exports dev.bodywork.jackson3;

  provides dev.bodywork.BodyCodec with
      dev.bodywork.jackson3.Jackson3Codec;
}
