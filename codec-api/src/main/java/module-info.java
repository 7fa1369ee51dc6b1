/** Bodywork's core: payloads, media types, the codec interface and the Feign capability. */
@SuppressWarnings("module") // The modules that may see the internal packages are built later.
module dev.bodywork {
  requires transitive feign.core;
  requires static transitive java.net.http;
  requires static java.sql;
  requires static org.jspecify;

  exports dev.bodywork;
  exports dev.bodywork.internal.feign to
      dev.bodywork.form,
      dev.bodywork.graphql,
      dev.bodywork.spring;
  exports dev.bodywork.internal.format to
      dev.bodywork.json;
  exports dev.bodywork.internal.plan to
      dev.bodywork.form,
      dev.bodywork.spring;
  exports dev.bodywork.internal.io to
      dev.bodywork.form,
      dev.bodywork.formats,
      dev.bodywork.graphql,
      dev.bodywork.gson,
      dev.bodywork.hc5,
      dev.bodywork.jackson,
      dev.bodywork.jackson3,
      dev.bodywork.jaxb,
      dev.bodywork.json,
      dev.bodywork.moshi,
      dev.bodywork.multipart,
      dev.bodywork.okhttp,
      dev.bodywork.protobuf;
  exports dev.bodywork.internal.model to
      dev.bodywork.form,
      dev.bodywork.formats,
      dev.bodywork.graphql,
      dev.bodywork.gson,
      dev.bodywork.jackson,
      dev.bodywork.jackson3,
      dev.bodywork.jaxb,
      dev.bodywork.json,
      dev.bodywork.moshi,
      dev.bodywork.multipart,
      dev.bodywork.protobuf,
      dev.bodywork.spring;
  exports dev.bodywork.internal.wiring to
      dev.bodywork.spring;

  uses dev.bodywork.BodyCodec;
  uses dev.bodywork.CodecExtension;
}
