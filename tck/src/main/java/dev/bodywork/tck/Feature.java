package dev.bodywork.tck;

/**
 * What a codec may support. A rule that names features is optional: it runs if the {@link
 * Candidate} declares them all, and is skipped otherwise. Constants may be added.
 */
public enum Feature {
  /** Records and final properties. If declared, rules that need just some object use a record. */
  RECORDS,

  /** Classes with a no-argument constructor, and getters and setters or public fields. */
  BEANS,

  /** A list of objects as the whole body. */
  LISTS,

  /** A map as the whole body. */
  MAPS,

  /** Objects and lists within an object. */
  NESTING,

  /** A record with a type parameter. */
  GENERICS,

  /** Enums, {@code BigDecimal} and {@code double}. */
  SCALARS,

  /** Dates and times, as ISO-8601 text. */
  DATES,

  /** Properties of type {@code Optional}. */
  OPTIONALS,

  /** Properties of a reply that the class lacks are ignored. */
  UNKNOWN_PROPERTIES,

  /** Byte-order marks, unknown charset names and invalid bytes. It marks the format as text. */
  CHARSETS,

  /** What a lenient library would guess at or round is refused. */
  STRICTNESS,

  /** {@link dev.bodywork.Limit#DEPTH} is enforced. */
  DEPTH_LIMIT,

  /** The codec is registered as a service. */
  DISCOVERY,

  /** The choices that Bodywork's own codecs make where a format leaves one open. */
  CONVENTIONS,

  /** All five of Feign's {@code CollectionFormat}s, in forms and multiparts. */
  COLLECTION_FORMATS,

  /** The annotations of Jakarta XML Binding. */
  XML_BINDING,

  /** An object in a multipart is a JSON part. The kit gives a {@code BodyCodec} a JSON codec. */
  JSON_PARTS,

  /** {@code Path} and {@code InputStream} parts, copied to the connection as it is written. */
  STREAMED_PARTS,

  /** {@code Stream} and {@code Iterator} replies, read an element at a time. */
  LAZY_READING,

  /** {@code Stream} and {@code Iterator} arguments, written an element at a time. */
  LAZY_WRITING,

  /** NDJSON and server-sent events. */
  JSON_LINES,

  /**
   * What Bodywork's core does around a codec: labels, raw bodies, {@code Optional}, gzip and the
   * wording of errors. Every {@code BodyCodec} has it without declaring it.
   */
  CORE
}
