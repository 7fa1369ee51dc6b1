package dev.bodywork.internal.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.BodyCodec;
import dev.bodywork.MediaType;
import dev.bodywork.internal.feign.Call;
import dev.bodywork.internal.feign.RequestBodies;
import dev.bodywork.internal.format.Formats;
import dev.bodywork.internal.http.Failures;
import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.http.MediaTypes;
import dev.bodywork.internal.plan.BodyParameters;
import dev.bodywork.internal.plan.MethodPlan;
import feign.MethodMetadata;
import feign.Request;
import feign.RequestTemplate;
import feign.template.HeaderTemplate;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Keeps a request to exactly one Content-Type, true to its bytes. */
final class ContentTypes {
  private ContentTypes() {}

  /**
   * The Content-Type that the caller asked for.
   *
   * @param mediaType null if there is none, or only a range
   * @param header the template's one literal header, if that is where it came from
   */
  record Declared(@Nullable MediaType mediaType, @Nullable String header) {
    /** Labels the template, leaving the caller's spelling where it is right. Returns the label. */
    String apply(MediaType actual, RequestTemplate template) {
      if (header != null && actual.equals(mediaType)) {
        return header;
      }
      Headers.setType(template, actual.toString());
      return actual.toString();
    }
  }

  /** Feign fills in header variables and header maps after encoding, so this looks ahead. */
  static Declared declared(RequestTemplate template, @Nullable Call call, PayloadMaker maker) {
    List<String> headers = maker.plan().contentTypesIn(template);
    String text = headers.isEmpty() ? null : headers.get(headers.size() - 1);
    String literal = headers.size() == 1 ? text : null;
    if (text != null && text.indexOf('{') >= 0) {
      if (call == null) {
        throw maker.failure(
            null, "a variable Content-Type needs Codecs on the builder, as a capability.", null);
      }
      text = expand(text, template.methodMetadata(), call.arguments());
      literal = null;
    }
    String mapped = call == null ? null : takeFromMap(template.methodMetadata(), call.arguments());
    if (mapped != null) {
      text = mapped;
      literal = null;
      Headers.setType(template, mapped);
    }
    try {
      return text == null || text.isBlank()
          ? new Declared(null, literal)
          : new Declared(maker.plan().declaredType(text), MethodPlan.isList(text) ? null : literal);
    } catch (IllegalArgumentException e) {
      throw maker.failure(null, "the Content-Type " + e.getMessage(), e);
    }
  }

  private static String expand(String text, MethodMetadata method, @Nullable Object[] arguments) {
    Map<String, Object> variables = new HashMap<>();
    method
        .indexToName()
        .forEach(
            (index, names) -> {
              boolean used = names.stream().anyMatch(text::contains);
              Object value = used ? BodyParameters.expand(method, index, arguments[index]) : null;
              if (value != null) {
                names.forEach(name -> variables.put(name, value));
              }
            });
    return HeaderTemplate.create(Headers.TYPE, List.of(text)).expand(variables);
  }

  /** Swaps the header map for a copy without the Content-Type, which would undo the final one. */
  private static @Nullable String takeFromMap(MethodMetadata method, @Nullable Object[] arguments) {
    Integer index = method.headerMapIndex();
    if (index == null || !(arguments[index] instanceof Map<?, ?> headers)) {
      return null;
    }
    String found = null;
    Map<Object, @Nullable Object> rest = new LinkedHashMap<>();
    for (Map.Entry<?, ?> header : headers.entrySet()) {
      Object value = header.getValue();
      if (!Headers.TYPE.equalsIgnoreCase(String.valueOf(header.getKey()))) {
        rest.put(header.getKey(), value);
      } else if (value instanceof Collection<?> values) {
        found = values.isEmpty() ? found : String.valueOf(values.iterator().next());
      } else if (value != null) {
        found = value.toString();
      }
    }
    arguments[index] = rest;
    return found;
  }

  /** How a body was labelled when it was encoded, to be held against what interceptors did. */
  static final class Label implements UnaryOperator<Request> {

    private final String header;
    private final MediaType mediaType;
    private final @Nullable BodyCodec codec;
    private final Formats formats;

    Label(String header, MediaType mediaType, @Nullable BodyCodec codec, Formats formats) {
      this.formats = formats;

      this.header = header;
      this.mediaType = mediaType;
      this.codec = codec;
    }

    /** The request, with a later Content-Type made true; or an error if it cannot be. */
    @Override
    public Request apply(Request request) {
      Collection<String> usual = request.headers().get(Headers.TYPE);
      if (usual != null && usual.size() == 1 && usual.contains(header)) {
        return request;
      }
      MediaType later = Headers.mediaType(request.headers());
      boolean wrong =
          later != null
              && (codec == null ? garbles(later, request.body()) : contradicts(later, codec));
      // One that is added beside the true type may have been copied from another request.
      if (Headers.all(request.headers(), Headers.TYPE).contains(header)
          && (later == null || wrong || !isRefinedBy(later))) {
        return labelled(request, header);
      }
      if (later == null) {
        return request;
      }
      if (wrong) {
        throw Failures.encode(
            request,
            ("the body was written as %s, and an interceptor then set the Content-Type to %s. "
                    + "Declare the type on the method, so that its codec is used.")
                .formatted(mediaType, later),
            null);
      }
      MediaType merged = later.type().equals(mediaType.type()) ? keepParameters(later) : later;
      return labelled(request, merged.toString());
    }

    private boolean isRefinedBy(MediaType later) {
      if (codec != null) {
        return Formats.takes(codec, later);
      }
      boolean saysNothing =
          mediaType.equals(MediaType.OCTET_STREAM) || mediaType.equals(MediaType.TEXT);
      return saysNothing || mediaType.includes(later);
    }

    private static Request labelled(Request request, String type) {
      Map<String, Collection<String>> headers = Headers.without(request.headers());
      headers.put(Headers.TYPE, List.of(type));
      return RequestBodies.copy(request, headers, request.body(), request.charset());
    }

    private MediaType keepParameters(MediaType later) {
      MediaType merged = MediaTypes.withDefaults(later, mediaType);
      return mediaType
          .parameter("boundary")
          .map(boundary -> merged.withParameter("boundary", boundary))
          .orElse(merged);
    }

    /** Whether text that went as it was would read otherwise in the later charset. */
    private boolean garbles(MediaType later, byte[] body) {
      Charset written = mediaType.charset().orElse(null);
      Charset claimed = later.charset().orElse(null);
      return written != null
          && claimed != null
          && !written.equals(claimed)
          && !new String(body, written).equals(new String(body, claimed));
    }

    private boolean contradicts(MediaType later, BodyCodec writer) {
      boolean otherCharset =
          later.charset().filter(c -> !c.equals(mediaType.charset().orElse(UTF_8))).isPresent();
      return otherCharset || (formats.isKnown(later) && !Formats.takes(writer, later));
    }
  }
}
