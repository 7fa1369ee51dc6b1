package dev.bodywork.graphql;

import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.MediaType;
import dev.bodywork.internal.model.Introspection;
import java.util.Optional;

/** What the operations of one {@link Codecs} know of its formats, and of the user's types. */
record Model(
    Codecs codecs,
    Json json,
    JsonProperties properties,
    FileTypes files,
    boolean needsPins,
    boolean hasMultipart) {

  static Model of(Codecs codecs) {
    BodyCodec codec =
        codecFor(codecs, MediaType.JSON)
            .orElseThrow(
                () ->
                    new Mistake(
                        "GraphQL needs a JSON codec. Add bodywork-json-jackson, -gson or -moshi."));
    Json json = new Json(codec);
    JsonProperties properties = new JsonProperties(Introspection.of(codec));
    return new Model(
        codecs,
        json,
        properties,
        new FileTypes(codecs, properties),
        json.dropsMembers(),
        codecFor(codecs, MediaType.MULTIPART).isPresent());
  }

  private static Optional<BodyCodec> codecFor(Codecs codecs, MediaType wanted) {
    return codecs.list().stream()
        .filter(codec -> codec.mediaTypes().stream().anyMatch(type -> type.includes(wanted)))
        .findFirst();
  }
}
