package dev.bodywork;

/** A bound on what Bodywork holds or parses. Set one with {@link Codecs.Builder#limit}. */
public enum Limit {
  /**
   * The bytes of a body held in memory, in either direction and after inflating, and of one element
   * of a lazy reply. By default a quarter of the maximum heap.
   */
  BODY_BYTES("bytes in memory", Runtime.getRuntime().maxMemory() / 4),

  /** The levels of nesting, in any format. By default 250. */
  DEPTH("levels of nesting", 250),

  /** The fields of a decoded form. By default 100,000. */
  FORM_FIELDS("form fields", 100_000),

  /** The largest list index in a decoded form. By default 100,000. */
  LIST_INDEX("for a list index", 100_000),

  /** The parts of a decoded multipart. By default 10,000. */
  PARTS("parts", 10_000),

  /** The bytes in the headers of one decoded part. By default 16 KiB. */
  PART_HEADER_BYTES("bytes of headers in one part", 16 * 1024);

  private final String unit;
  private final long defaultValue;

  Limit(String unit, long defaultValue) {
    this.unit = unit;
    this.defaultValue = defaultValue;
  }

  /** The value that holds unless another is set. */
  public long defaultValue() {
    return defaultValue;
  }

  String unit() {
    return unit;
  }
}
