/** Requires no library but the optional ones, so each must come with the module that shows it. */
module example.plain {
  requires dev.bodywork.formats;
  requires dev.bodywork.graphql;
  requires dev.bodywork.gson;
  requires dev.bodywork.hc5;
  requires dev.bodywork.jackson;
  requires dev.bodywork.jackson3;
  requires dev.bodywork.jaxb;
  requires dev.bodywork.moshi;
  requires dev.bodywork.form;
  requires dev.bodywork.multipart;
  requires dev.bodywork.okhttp;
  requires dev.bodywork.protobuf;
  requires dev.bodywork.tck;
  requires jdk.httpserver;
  requires org.junit.platform.launcher;
  requires tools.jackson.dataformat.cbor;
  requires tools.jackson.dataformat.csv;
  requires tools.jackson.dataformat.smile;
  requires tools.jackson.dataformat.xml;
  requires tools.jackson.dataformat.yaml;

  opens example.plain;
}
