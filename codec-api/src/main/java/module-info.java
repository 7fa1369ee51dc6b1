/** Bodywork's core: payloads, media types, the codec interface and the Feign capability. */
@SuppressWarnings("module") // The modules that may see the internal package are built later.
module dev.bodywork {
  requires transitive feign.core;
  requires static java.sql;
  requires static org.jspecify;

  exports dev.bodywork;
  exports dev.bodywork.internal to
      dev.bodywork.form,
      dev.bodywork.graphql,
      dev.bodywork.gson,
      dev.bodywork.jackson,
      dev.bodywork.jackson3,
      dev.bodywork.jaxb,
      dev.bodywork.json,
      dev.bodywork.moshi,
      dev.bodywork.multipart;

  uses dev.bodywork.BodyCodec;
  uses dev.bodywork.CodecExtension;
}
