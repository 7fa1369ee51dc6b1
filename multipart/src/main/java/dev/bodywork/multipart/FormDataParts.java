package dev.bodywork.multipart;

import dev.bodywork.MediaType;
import dev.bodywork.internal.model.Shape;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes feign-form's {@code FormData}, by name, so that feign-form need not be a dependency. */
final class FormDataParts {
  private FormDataParts() {}

  static boolean isFormData(Class<?> type) {
    Class<?> parent = type.getSuperclass();
    return type.getName().equals("feign.form.FormData") || (parent != null && isFormData(parent));
  }

  static Part toPart(Object formData) {
    Map<String, @Nullable Object> values = new HashMap<>();
    Shape.of(formData.getClass()).forEach(each -> values.put(each.name(), each.get(formData)));
    if (!(values.get("data") instanceof byte[] data)) {
      throw new IllegalArgumentException("the FormData has no data.");
    }
    Part part = Part.of(data);
    if (values.get("fileName") instanceof String fileName) {
      part = part.withFileName(fileName);
    }
    if (values.get("contentType") instanceof String type && !type.isBlank()) {
      part = part.withMediaType(MediaType.parse(type));
    }
    return part;
  }
}
