/** Bodywork's JSON codec on Gson. */
module dev.bodywork.gson {
  requires transitive dev.bodywork;
  requires transitive com.google.gson;
  requires dev.bodywork.json;
  requires static org.jspecify;

  exports dev.bodywork.gson;

  provides dev.bodywork.BodyCodec with
      dev.bodywork.gson.GsonCodec;
}
