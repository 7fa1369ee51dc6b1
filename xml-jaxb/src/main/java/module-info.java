/** XML bodies, bound by JAXB. */
module dev.bodywork.jaxb {
  requires transitive dev.bodywork;
  requires transitive jakarta.xml.bind;
  requires org.glassfish.jaxb.runtime;
  requires static org.jspecify;

  exports dev.bodywork.jaxb;

  opens dev.bodywork.jaxb to
      org.glassfish.jaxb.core;

  provides dev.bodywork.BodyCodec with
      dev.bodywork.jaxb.JaxbCodec;
}
