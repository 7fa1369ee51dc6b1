package dev.bodywork.internal.format;

import dev.bodywork.BodyCodec;
import dev.bodywork.MediaType;
import dev.bodywork.internal.http.MediaTypes;
import dev.bodywork.internal.model.Generics;
import java.lang.reflect.Type;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Codecs in order, and the rules that pick one by media type and Java type. */
public record Formats(List<BodyCodec> codecs) {
  private static final Set<String> GENERIC = Set.of("plain", "html", "octet-stream");

  public Formats {
    codecs = codecs.stream().sorted(Comparator.comparingInt(Formats::turn)).toList();
  }

  /** Types of a codec's own go in their own format, and as JSON only where that is declared. */
  private static int turn(BodyCodec codec) {
    if (codec.precedence() != BodyCodec.Precedence.FIRST) {
      return 2;
    }
    return MediaType.JSON.includes(defaultOf(codec)) ? 1 : 0;
  }

  public static MediaType defaultOf(BodyCodec codec) {
    return codec.mediaTypes().get(0);
  }

  public static boolean takes(BodyCodec codec, MediaType mediaType) {
    for (MediaType taken : codec.mediaTypes()) {
      if (taken.includes(mediaType)) {
        return true;
      }
    }
    return false;
  }

  public @Nullable BodyCodec writer(Type type, MediaType mediaType) {
    for (BodyCodec codec : codecs) {
      if (takes(codec, mediaType) && codec.canWrite(type, mediaType)) {
        return codec;
      }
    }
    return null;
  }

  public @Nullable BodyCodec reader(Type type, MediaType mediaType) {
    for (BodyCodec codec : codecs) {
      if (takes(codec, mediaType) && codec.canRead(type, mediaType)) {
        return codec;
      }
    }
    return null;
  }

  /**
   * The first codec that writes the type. Forms take almost any object, so they give way to an
   * encoder of the user's.
   */
  public @Nullable BodyCodec firstWriter(Type type, boolean userHasEncoder) {
    for (BodyCodec codec : codecs) {
      MediaType mediaType = defaultOf(codec);
      if (!(userHasEncoder && isForm(mediaType)) && codec.canWrite(type, mediaType)) {
        return codec;
      }
    }
    return null;
  }

  /** The first codec in the range that reads the type. Forms give way as for writing. */
  public @Nullable BodyCodec firstReader(Type type, MediaType range, boolean userHasDecoder) {
    for (BodyCodec codec : codecs) {
      MediaType mediaType = defaultOf(codec);
      if (range.includes(mediaType)
          && !(userHasDecoder && isForm(mediaType))
          && codec.canRead(type, mediaType)) {
        return codec;
      }
    }
    return null;
  }

  public boolean anyTakes(MediaType mediaType) {
    return codecs.stream().anyMatch(codec -> takes(codec, mediaType));
  }

  /** Whether the type names a format, so that bytes of another format must not carry it. */
  public boolean isKnown(MediaType mediaType) {
    return anyTakes(mediaType) || artifactFor(mediaType) != null;
  }

  /** The end of an error: the codecs tried, and the artifact that would take the type. */
  public String advice(MediaType wanted) {
    String tried =
        codecs.stream()
            .map(codec -> Generics.name(codec.getClass()))
            .collect(Collectors.joining(", "));
    String artifact = anyTakes(wanted) ? null : artifactFor(wanted);
    return "Tried: %s. %s"
        .formatted(
            tried.isEmpty() ? "none" : tried,
            artifact == null ? "Add a BodyCodec that takes it." : "Add " + artifact + ".");
  }

  /** Whether servers put this type on bodies of any format. */
  public static boolean isGeneric(MediaType mediaType) {
    return MediaTypes.isRange(mediaType) || GENERIC.contains(mediaType.subtype());
  }

  /** Whether a body of nothing but white space is empty, which in a binary format it is not. */
  public static boolean isText(MediaType mediaType) {
    return mediaType.type().equals("text")
        || mediaType.subtype().contains("json")
        || mediaType.subtype().endsWith("xml")
        || mediaType.subtype().endsWith("yaml")
        || MediaType.FORM.includes(mediaType);
  }

  public static boolean isForm(MediaType mediaType) {
    return MediaType.FORM.includes(mediaType) || mediaType.type().equals("multipart");
  }

  private static @Nullable String artifactFor(MediaType mediaType) {
    if (mediaType.type().equals("multipart")) {
      return "bodywork-multipart";
    } else if (MediaType.FORM.includes(mediaType)) {
      return "bodywork-form";
    } else if (mediaType.subtype().endsWith("xml")) {
      return "bodywork-xml-jaxb";
    }
    boolean json =
        mediaType.subtype().contains("json") || mediaType.subtype().equals("event-stream");
    return json ? "bodywork-json-jackson, -gson or -moshi" : null;
  }
}
