package dev.bodywork.form.internal;

/** What a query map encoder is given in place of an argument that the form rules are to write. */
public interface QueryObject {
  /** The argument. */
  Object object();
}
