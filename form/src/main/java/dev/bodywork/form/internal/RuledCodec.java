package dev.bodywork.form.internal;

/** A codec that has form options. Its superclass is how the multipart module gets at them. */
public abstract class RuledCodec {
  final Rules rules;

  /** For the form codec alone. */
  protected RuledCodec(Rules rules) {
    this.rules = rules;
  }
}
