/** Urlencoded forms and query values. */
@SuppressWarnings("module") // The module that may see the internal package is built later.
module dev.bodywork.form {
  requires transitive dev.bodywork;
  requires static org.jspecify;

  exports dev.bodywork.form;
  exports dev.bodywork.form.internal to
      dev.bodywork.multipart;

  provides dev.bodywork.BodyCodec with
      dev.bodywork.form.FormCodec;
}
