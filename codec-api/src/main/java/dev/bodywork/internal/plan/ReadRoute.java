package dev.bodywork.internal.plan;

import dev.bodywork.BodyCodec;
import dev.bodywork.MediaType;
import dev.bodywork.internal.format.Formats;
import dev.bodywork.internal.format.ReturnTypes;
import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.http.MediaTypes;
import dev.bodywork.internal.io.XmlText;
import dev.bodywork.internal.model.Generics;
import feign.Response;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The codec for a reply.
 *
 * @param codec that reads it
 * @param mediaType to read it as
 */
public record ReadRoute(BodyCodec codec, MediaType mediaType) {
  private static final MediaType ANY = MediaType.parse("*/*");

  /**
   * By the Content-Type; or, if that says nothing, by the request's Accept and then in order. A
   * type that names no format is tried so too, unless the user has a decoder that may know it.
   */
  public static @Nullable ReadRoute find(
      Formats formats,
      Response response,
      @Nullable MediaType labelled,
      Type type,
      boolean userHasDecoder) {
    BodyCodec codec = labelled == null ? null : formats.reader(type, labelled);
    if (labelled != null && codec != null) {
      return new ReadRoute(codec, labelled);
    }
    if (labelled != null
        && !Formats.isGeneric(labelled)
        && (userHasDecoder || formats.isKnown(labelled))) {
      return null;
    }
    for (MediaType accepted : accepted(response)) {
      codec =
          MediaTypes.isRange(accepted)
              ? formats.firstReader(type, accepted, userHasDecoder)
              : formats.reader(type, accepted);
      if (codec != null) {
        MediaType guess = MediaTypes.isRange(accepted) ? Formats.defaultOf(codec) : accepted;
        MediaType bare = guess.withoutParameters();
        return new ReadRoute(
            codec, labelled == null ? bare : MediaTypes.withDefaults(bare, labelled));
      }
    }
    return null;
  }

  /**
   * This route; but if it was a guess, XML for a class that is declared as XML and a body that
   * looks it.
   *
   * @param body supports mark, and is left where it is
   */
  public ReadRoute orXml(Formats formats, @Nullable MediaType labelled, Type type, InputStream body)
      throws IOException {
    boolean guessed = labelled == null || !Formats.takes(codec, labelled);
    BodyCodec xml =
        guessed && !Formats.takes(codec, MediaType.XML) && isDeclaredXml(type)
            ? formats.reader(type, MediaType.XML)
            : null;
    return xml != null && XmlText.begins(body)
        ? new ReadRoute(xml, MediaTypes.withDefaults(MediaType.XML, mediaType))
        : this;
  }

  private static boolean isDeclaredXml(Type type) {
    return Stream.of(type, ReturnTypes.elementOf(type))
        .flatMap(each -> Stream.of(Generics.raw(each).getAnnotations()))
        .anyMatch(annotation -> annotation.annotationType().getSimpleName().contains("Xml"));
  }

  /** Most wanted first, and anything last. */
  private static List<MediaType> accepted(Response response) {
    List<MediaType> ranges = new ArrayList<>();
    for (String header : Headers.all(response.request().headers(), "Accept")) {
      for (String range : header.split(",", -1)) {
        MediaType.parseLeniently(range).filter(each -> weight(each) > 0).ifPresent(ranges::add);
      }
    }
    ranges.sort(Comparator.comparingDouble(ReadRoute::weight).reversed());
    ranges.add(ANY);
    return ranges;
  }

  private static double weight(MediaType range) {
    try {
      return Double.parseDouble(range.parameter("q").orElse("1"));
    } catch (NumberFormatException e) {
      return 1;
    }
  }
}
