package dev.bodywork.spring;

import feign.MethodMetadata;
import java.lang.reflect.Parameter;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.multipart.MultipartFile;

/**
 * Makes Spring's annotations mean on a client what they mean on a controller.
 *
 * @param expanders null under a contract that is not Spring's
 * @param codecsWriteFields false if the application's own encoder gets the fields of a body
 */
record SpringAnnotations(@Nullable Expanders expanders, boolean codecsWriteFields) {

  void applyTo(MethodMetadata method) {
    for (int i = 0; i < method.method().getParameterCount(); i++) {
      adjust(method, i);
      if (expanders != null) {
        expanders.choose(method, i, codecsWriteFields);
      }
    }
  }

  private void adjust(MethodMetadata method, int index) {
    Parameter parameter = method.method().getParameters()[index];
    RequestBody body = parameter.getAnnotation(RequestBody.class);
    if (body != null && !body.required()) {
      method.setBodyRequired(false);
    }
    boolean isFile = parameter.isAnnotationPresent(RequestParam.class) && holdsFiles(method, index);
    if (isFile) {
      moveFromQueryToBody(method, index);
    }
    if ((isFile || (codecsWriteFields && parameter.isAnnotationPresent(RequestPart.class)))
        && !method.template().headers().containsKey(HttpHeaders.CONTENT_TYPE)) {
      method.template().header(HttpHeaders.CONTENT_TYPE, MediaType.MULTIPART_FORM_DATA_VALUE);
    }
  }

  private static boolean holdsFiles(MethodMetadata method, int index) {
    Class<?> type = Expanders.elementOf(method, index).getType();
    return MultipartFile.class.isAssignableFrom(type);
  }

  private static void moveFromQueryToBody(MethodMetadata method, int index) {
    Collection<String> names = method.indexToName().get(index);
    if (names == null) {
      return;
    }
    String name = names.iterator().next();
    if (method.bodyIndex() != null) {
      throw new IllegalStateException(
          ("%s, parameter %d \"%s\": a file is sent as a part, and the method has another body."
                  + " Make that a @RequestPart too.")
              .formatted(method.configKey(), index + 1, name));
    }
    method.template().query(name, List.of());
    if (!method.alwaysEncodeBody()) {
      method.formParams().add(name);
    }
  }
}
