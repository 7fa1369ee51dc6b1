/** A streaming Feign client on OkHttp 5. */
module dev.bodywork.okhttp {
  requires transitive dev.bodywork;
  requires transitive okhttp3;
  requires okio;
  requires static org.jspecify;

  exports dev.bodywork.okhttp;
}
