/** Protocol Buffers messages, in their binary form and as canonical JSON. */
module dev.bodywork.protobuf {
  requires transitive com.google.protobuf;
  requires transitive dev.bodywork;
  requires com.google.gson;
  requires com.google.protobuf.util;
  requires dev.bodywork.json;
  requires static org.jspecify;

  exports dev.bodywork.protobuf;

  provides dev.bodywork.BodyCodec with
      dev.bodywork.protobuf.ProtobufCodec,
      dev.bodywork.protobuf.ProtobufJsonCodec;
}
