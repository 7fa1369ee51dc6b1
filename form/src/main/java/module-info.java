/** Urlencoded forms and query values. */
@SuppressWarnings("module") // The modules that may see the internal package are built later.
module dev.bodywork.form {
  requires transitive dev.bodywork;
  requires static org.jspecify;

  exports dev.bodywork.form;
  exports dev.bodywork.form.internal to
      dev.bodywork.multipart,
      dev.bodywork.spring;

  provides dev.bodywork.BodyCodec with
      dev.bodywork.form.FormCodec;
}
