package dev.bodywork.tck;

import feign.CollectionFormat;
import feign.Contract;
import feign.Headers;
import feign.MethodMetadata;
import feign.Param;
import feign.Request;
import feign.RequestLine;
import feign.RequestTemplate;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Feign method that a rule declares as it runs. The types, names and Content-Type differ from
 * rule to rule and from codec to codec, so this contract writes them into the metadata of {@link
 * Api}.
 */
final class Declaration implements Contract {
  static final int MOST_FIELDS = 3;

  Request.HttpMethod verb = Request.HttpMethod.POST;
  @Nullable String contentType;
  @Nullable CollectionFormat collectionFormat;
  Type bodyType = Object.class;
  Type returnType = void.class;
  List<String> fieldNames = List.of();

  interface Api {
    @RequestLine("POST /samples?v=1")
    @Headers("X-Trace: t1")
    @Nullable Object send(Object body);

    @RequestLine("POST /samples?v=1")
    @Nullable Object submit(
        @Param("a") @Nullable Object a,
        @Param("b") @Nullable Object b,
        @Param("c") @Nullable Object c);

    @RequestLine("GET /samples")
    @Nullable Object fetch();
  }

  @Override
  public List<MethodMetadata> parseAndValidateMetadata(Class<?> target) {
    List<MethodMetadata> methods = stock().parseAndValidateMetadata(target);
    for (MethodMetadata method : methods) {
      method.returnType(returnType);
      if (method.bodyIndex() != null) {
        method.bodyType(bodyType);
        shape(method.template());
      } else if (!method.formParams().isEmpty() && !fieldNames.isEmpty()) {
        nameFields(method);
        shape(method.template());
      }
    }
    return methods;
  }

  /** Feign 13.6 has no other name for its contract. */
  @SuppressWarnings("deprecation")
  private static Contract stock() {
    return new Contract.Default();
  }

  private void shape(RequestTemplate template) {
    template.method(verb);
    if (contentType != null) {
      template.header("Content-Type", contentType);
    }
    if (collectionFormat != null) {
      template.collectionFormat(collectionFormat);
    }
  }

  private void nameFields(MethodMetadata method) {
    method.formParams().clear();
    for (int i = 0; i < MOST_FIELDS; i++) {
      String name = i < fieldNames.size() ? fieldNames.get(i) : "unused" + i;
      method.formParams().add(name);
      method.indexToName().put(i, List.of(name));
    }
    method.formParams().subList(fieldNames.size(), MOST_FIELDS).clear();
  }
}
