/** What Bodywork's JSON codecs share. It has no API. */
@SuppressWarnings("module") // The modules that may see the package are built later.
module dev.bodywork.json {
  requires transitive dev.bodywork;
  requires static org.jspecify;
  requires static tools.jackson.databind;

  exports dev.bodywork.json.internal to
      dev.bodywork.formats,
      dev.bodywork.gson,
      dev.bodywork.jackson,
      dev.bodywork.jackson3,
      dev.bodywork.moshi,
      dev.bodywork.protobuf,
      dev.bodywork.spring;
  exports dev.bodywork.json.internal.jackson to
      dev.bodywork.formats,
      dev.bodywork.jackson,
      dev.bodywork.jackson3;
  exports dev.bodywork.json.internal.jackson3 to
      dev.bodywork.formats,
      dev.bodywork.jackson3;
}
