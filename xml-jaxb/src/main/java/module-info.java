/** XML bodies, bound by JAXB. */
module dev.bodywork.jaxb {
  requires transitive dev.bodywork;
  requires transitive jakarta.xml.bind;
  requires static org.jspecify;

  exports dev.bodywork.jaxb;

  provides dev.bodywork.BodyCodec with
      dev.bodywork.jaxb.JaxbCodec;
}
