/** Bodywork's JSON codec on Moshi. */
module dev.bodywork.moshi {
  requires transitive dev.bodywork;
  requires transitive com.squareup.moshi;
  requires okio;
  requires kotlin.stdlib; // Moshi and Okio need it, but as automatic modules they cannot say so.
  requires dev.bodywork.json;
  requires static org.jspecify;

  exports dev.bodywork.moshi;

  provides dev.bodywork.BodyCodec with
      dev.bodywork.moshi.MoshiCodec;
}
