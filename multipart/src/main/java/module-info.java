/** Streaming multipart requests and replies. */
module dev.bodywork.multipart {
  requires transitive dev.bodywork.form;
  requires org.apache.commons.fileupload2.core;
  requires org.apache.commons.io;
  requires static org.jspecify;

  exports dev.bodywork.multipart;

  // When a call fails early, the core looks within parts for streams to close.
  opens dev.bodywork.multipart to
      dev.bodywork;

  provides dev.bodywork.BodyCodec with
      dev.bodywork.multipart.MultipartCodec;
}
