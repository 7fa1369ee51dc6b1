package dev.bodywork.spring;

import dev.bodywork.CodecExtension;
import dev.bodywork.Codecs;
import dev.bodywork.Payload;
import dev.bodywork.internal.model.Generics;
import feign.MethodMetadata;
import feign.Request;
import feign.RequestTemplate;
import feign.Response;
import feign.codec.Decoder;
import feign.optionals.OptionalDecoder;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.cloud.openfeign.support.ResponseEntityDecoder;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpEntity;
import org.springframework.http.MediaType;
import org.springframework.util.MultiValueMap;

/** Shares the replies of a client between the codecs and the decoder that Spring gave it. */
final class SpringReplies implements Decoder {
  private static final Set<Class<?>> STREAMED =
      Set.of(InputStream.class, Payload.class, Path.class, File.class);

  /** The statuses for which the codecs give an empty value, and read nothing. */
  private static final Set<Integer> ABSENT = Set.of(204, 205, 404);

  private static final List<CodecExtension> EXTENSIONS =
      ServiceLoader.load(CodecExtension.class, SpringReplies.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .toList();

  private final Decoder routing;
  private final Decoder entities;
  private final Decoder given;
  private final boolean givenLeads;
  private final Converters converters;

  /**
   * @param givenLeads whether the given decoder is the application's own, and reads all it can
   */
  SpringReplies(Decoder routing, Decoder given, boolean givenLeads, Converters converters) {
    this.routing = routing;
    this.entities = new OptionalDecoder(new ResponseEntityDecoder(routing));
    this.given = given;
    this.givenLeads = givenLeads;
    this.converters = converters;
  }

  @Override
  public @Nullable Object decode(Response response, Type type) throws IOException {
    boolean isEntity =
        HttpEntity.class.isAssignableFrom(
            SpringTypes.raw(SpringTypes.within(Optional.class, type)));
    RequestTemplate template = response.request().requestTemplate();
    MethodMetadata method = template == null ? null : template.methodMetadata();
    boolean givenReads =
        (method == null || !isExtensions(method.method()))
            && (givenLeads ? !isStreamed(type) : isSprings(response, bodyOf(type), isEntity));
    return (givenReads ? given : isEntity ? entities : routing).decode(response, type);
  }

  /** Whether a reply of this type stays open, or goes to a file. */
  static boolean isStreamed(Type returned) {
    Class<?> body = SpringTypes.raw(bodyOf(returned));
    return STREAMED.contains(body) || SpringTypes.isLazy(body);
  }

  static boolean isExtensions(Method method) {
    return EXTENSIONS.stream().anyMatch(each -> each.handles(method));
  }

  private boolean isSprings(Response response, Type body, boolean isEntity) {
    Class<?> raw = SpringTypes.raw(body);
    boolean springsType =
        Resource.class.isAssignableFrom(raw)
            || MultiValueMap.class.isAssignableFrom(raw)
            || Generics.variableIn(body) != null
            || (isEntity && response.status() == 404);
    return (springsType && !isStreamed(body))
        || (hasBody(response) && hasOwnConverter(response, body));
  }

  private boolean hasOwnConverter(Response response, Type body) {
    MediaType labelled = Converters.labelIn(response.headers());
    MediaType label = labelled == null ? MediaType.APPLICATION_OCTET_STREAM : labelled;
    boolean isBeyondJson =
        isStreamed(body)
            || label.getType().equals("multipart")
            || SpringTypes.raw(body).getPackage() == Codecs.class.getPackage();
    return converters
        .reader(body, label)
        .filter(Converters.Entry::isOwn)
        .filter(own -> !isBeyondJson || !own.takesAnything())
        .isPresent();
  }

  private static boolean hasBody(Response response) {
    return !ABSENT.contains(response.status())
        && response.request().httpMethod() != Request.HttpMethod.HEAD
        && response.body() != null
        && !Integer.valueOf(0).equals(response.body().length());
  }

  private static Type bodyOf(Type returned) {
    Type present = SpringTypes.within(Optional.class, returned);
    return SpringTypes.within(Optional.class, SpringTypes.within(HttpEntity.class, present));
  }
}
