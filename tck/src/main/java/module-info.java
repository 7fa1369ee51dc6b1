// The module is open, so that any library can bind the samples.
/** The compatibility kit for codecs. */
@SuppressWarnings("NotJavadoc")
open module dev.bodywork.tck {
  requires transitive dev.bodywork;
  requires transitive org.junit.jupiter.api;
  requires jakarta.json;
  requires java.xml;
  requires jdk.httpserver;
  requires org.apache.commons.fileupload2.core;
  requires org.apache.commons.io;
  requires static jakarta.xml.bind;
  requires static org.jspecify;

  exports dev.bodywork.tck;

  uses dev.bodywork.BodyCodec;
}
