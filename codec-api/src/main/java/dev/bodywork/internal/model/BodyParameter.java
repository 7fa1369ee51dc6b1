package dev.bodywork.internal.model;

import feign.MethodMetadata;
import feign.Request;
import feign.RequestTemplate;
import feign.Types;
import java.lang.annotation.Annotation;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A parameter of a Feign method that belongs in the body.
 *
 * @param index its position among all the parameters, from 0
 * @param name from the contract's annotation or {@code -parameters}, if there is either
 * @param type as the target interface sees it
 * @param annotations all that it has
 */
public record BodyParameter(
    int index, @Nullable String name, Type type, List<Annotation> annotations) {

  /** The parameters that are not bound to the URL, the headers or the options. */
  public static List<BodyParameter> of(MethodMetadata method) {
    Parameter[] parameters = method.method().getParameters();
    Collection<String> variables =
        RequestTemplate.from(method.template()).uri("", true).variables();
    List<BodyParameter> found = new ArrayList<>();
    for (int i = 0; i < parameters.length; i++) {
      Collection<String> names = method.indexToName().getOrDefault(i, List.of());
      if (!steersRequest(method, parameters[i], i)
          && names.stream().noneMatch(variables::contains)) {
        String compiled = parameters[i].isNamePresent() ? parameters[i].getName() : null;
        Class<?> target = method.targetType();
        found.add(
            new BodyParameter(
                i,
                names.isEmpty() ? compiled : names.iterator().next(),
                Types.resolve(target, target, parameters[i].getParameterizedType()),
                List.of(parameters[i].getAnnotations())));
      }
    }
    return List.copyOf(found);
  }

  /** How an error begins: {@code Docs#upload(Meta,Path), parameter 1 "meta"}. */
  public String describe(MethodMetadata method) {
    return method.configKey()
        + ", parameter "
        + (index + 1)
        + (name == null ? "" : " \"" + name + "\"");
  }

  private static boolean steersRequest(MethodMetadata method, Parameter parameter, Integer index) {
    return index.equals(method.urlIndex())
        || index.equals(method.queryMapIndex())
        || index.equals(method.headerMapIndex())
        || Request.Options.class.isAssignableFrom(parameter.getType())
        || parameter.getType().getName().equals("kotlin.coroutines.Continuation");
  }
}
