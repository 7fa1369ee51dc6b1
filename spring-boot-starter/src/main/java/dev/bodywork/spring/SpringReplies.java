package dev.bodywork.spring;

import dev.bodywork.CodecExtension;
import dev.bodywork.Payload;
import feign.MethodMetadata;
import feign.RequestTemplate;
import feign.Response;
import feign.codec.Decoder;
import feign.optionals.OptionalDecoder;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.cloud.openfeign.support.ResponseEntityDecoder;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpEntity;
import org.springframework.util.MultiValueMap;

/** Shares the replies of a client between the codecs and the decoder that Spring gave it. */
final class SpringReplies implements Decoder {
  private static final Set<Class<?>> STREAMED =
      Set.of(
          Stream.class, Iterator.class, InputStream.class, Payload.class, Path.class, File.class);

  private final Decoder routing;
  private final Decoder entities;
  private final Decoder given;
  private final boolean givenLeads;
  private final List<CodecExtension> extensions;

  /**
   * @param givenLeads whether the given decoder is the application's own, and reads all it can
   */
  SpringReplies(Decoder routing, Decoder given, boolean givenLeads) {
    this.routing = routing;
    this.entities = new OptionalDecoder(new ResponseEntityDecoder(routing));
    this.given = given;
    this.givenLeads = givenLeads;
    this.extensions =
        ServiceLoader.load(CodecExtension.class).stream().map(ServiceLoader.Provider::get).toList();
  }

  @Override
  public @Nullable Object decode(Response response, Type type) throws IOException {
    Type present = within(Optional.class, type);
    boolean isEntity = HttpEntity.class.isAssignableFrom(SpringTypes.raw(present));
    Class<?> body = SpringTypes.raw(within(Optional.class, within(HttpEntity.class, present)));
    boolean givenReads =
        givenLeads
            ? !isExtensions(response)
            : Resource.class.isAssignableFrom(body)
                || MultiValueMap.class.isAssignableFrom(body)
                || (isEntity && response.status() == 404);
    if (givenReads && !STREAMED.contains(body)) {
      return given.decode(response, type);
    }
    return (isEntity ? entities : routing).decode(response, type);
  }

  private boolean isExtensions(Response response) {
    RequestTemplate template = response.request().requestTemplate();
    MethodMetadata method = template == null ? null : template.methodMetadata();
    return method != null && extensions.stream().anyMatch(each -> each.handles(method.method()));
  }

  private static Type within(Class<?> wrapper, Type type) {
    return type instanceof ParameterizedType generic
            && wrapper.isAssignableFrom(SpringTypes.raw(generic))
        ? generic.getActualTypeArguments()[0]
        : type;
  }
}
