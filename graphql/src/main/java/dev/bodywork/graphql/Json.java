package dev.bodywork.graphql;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.BodyCodec;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.internal.model.Generics;
import feign.Request;
import feign.RequestTemplate;
import feign.Response;
import feign.codec.DecodeException;
import feign.codec.EncodeException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JSON codec in use, for the JSON that is neither a request's body nor a reply's. */
record Json(BodyCodec codec) {
  static final Type OBJECT = Generics.of(Map.class, String.class, Object.class);

  private static final Response READ =
      Response.builder()
          .status(200)
          .headers(Map.of("Content-Type", List.of(MediaType.JSON.toString())))
          .request(Request.create(Request.HttpMethod.POST, "", Map.of(), null, UTF_8, null))
          .build();

  /** The text of the body that has been written to a template. */
  static String textOf(RequestTemplate template) {
    Payload payload = Payload.from(template).orElseThrow();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      payload.writeTo(bytes);
    } catch (IOException e) {
      throw new EncodeException("cannot read back the GraphQL request: " + e.getMessage(), e);
    }
    return bytes.toString(payload.mediaType().charset().orElse(UTF_8));
  }

  String write(Map<String, ? extends @Nullable Object> members) {
    RequestTemplate template = new RequestTemplate().method(Request.HttpMethod.POST);
    codec.encode(members, OBJECT, template.header("Content-Type", MediaType.JSON.toString()));
    return textOf(template);
  }

  /** Throws {@link IllegalArgumentException} if the text is no JSON object. */
  Map<String, @Nullable Object> members(byte[] utf8) {
    try {
      return Errors.members(codec.decode(READ.toBuilder().body(utf8).build(), OBJECT));
    } catch (DecodeException e) {
      Throwable cause = e.getCause();
      throw new IllegalArgumentException((cause == null ? e : cause).getMessage(), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether the mapper leaves null, empty or default values out of a map. */
  boolean dropsMembers() {
    Map<String, @Nullable Object> probe =
        new HashMap<>(Map.of("text", "", "list", List.of(), "number", 0, "flag", false));
    probe.put("nothing", null);
    try {
      return !probe.keySet().stream().allMatch(write(probe)::contains);
    } catch (EncodeException refusedAloud) {
      return false;
    }
  }
}
