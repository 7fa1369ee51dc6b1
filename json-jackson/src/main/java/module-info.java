/** Bodywork's JSON codec on Jackson 2. */
module dev.bodywork.jackson {
  requires transitive dev.bodywork;
  requires transitive com.fasterxml.jackson.databind;
  requires com.fasterxml.jackson.datatype.jdk8;
  requires com.fasterxml.jackson.datatype.jsr310;
  requires com.fasterxml.jackson.module.paramnames;
  requires dev.bodywork.json;
  requires static org.jspecify;

  exports dev.bodywork.jackson;

  provides dev.bodywork.BodyCodec with
      dev.bodywork.jackson.JacksonCodec;
}
