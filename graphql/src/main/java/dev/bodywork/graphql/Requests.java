package dev.bodywork.graphql;

import dev.bodywork.LimitException;
import dev.bodywork.MediaType;
import dev.bodywork.internal.model.Generics;
import feign.RequestTemplate;
import feign.codec.EncodeException;
import feign.codec.Encoder;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** Turns the arguments of one method into maps, for the JSON and multipart codecs to write. */
record Requests(
    String method,
    Document document,
    List<VariableParameter> variables,
    Model model,
    @Nullable String whyNoFiles) {

  Requests {
    for (VariableParameter variable : variables) {
      Class<?> raw = Generics.raw(Lists.innermost(variable.type()));
      if (BaseStream.class.isAssignableFrom(raw) || Iterator.class.isAssignableFrom(raw)) {
        throw variable.mistake("a variable cannot be written lazily. Pass a List.");
      }
      if (model.files().isPart(raw)) {
        throw variable.mistake(FileTypes.NO_PARTS);
      }
      boolean isFile =
          raw == byte[].class ? isUpload(document, variable) : model.files().isFile(raw);
      if (isFile && whyNoFiles != null) {
        throw variable.mistake(whyNoFiles);
      }
    }
  }

  void write(@Nullable Object[] arguments, RequestTemplate template, Encoder codecs) {
    Map<String, @Nullable Object> given = new LinkedHashMap<>();
    Map<String, @Nullable Object> sent = new LinkedHashMap<>();
    Uploads uploads = new Uploads(model.files(), this::keep);
    for (VariableParameter variable : variables) {
      Object argument = arguments[variable.index()];
      if (!Presence.isAbsent(argument)) {
        Object value = Presence.valueOf(argument);
        given.put(variable.name(), value);
        sent.put(
            variable.name(), keep(value == null ? null : withoutFiles(variable, value, uploads)));
      }
    }
    Map<String, Object> request = new LinkedHashMap<>();
    request.put("query", document.text(given));
    String operationName = document.operationName();
    if (operationName != null) {
      request.put("operationName", operationName);
    }
    if (!sent.isEmpty()) {
      request.put("variables", sent);
    }
    if (uploads.files().isEmpty()) {
      if (model.needsPins() && !sent.isEmpty()) {
        codecs.encode(text(request, template, codecs), String.class, template);
      } else {
        codecs.encode(request, Json.OBJECT, template);
      }
      return;
    }
    try {
      writeMultipart(request, uploads, template, codecs);
    } catch (RuntimeException failure) {
      uploads.closeAfter(failure);
      throw failure;
    }
  }

  private void writeMultipart(
      Object request, Uploads uploads, RequestTemplate template, Encoder codecs) {
    Map<String, Object> parts = new LinkedHashMap<>();
    parts.put("operations", part(request, template, codecs));
    parts.put("map", part(uploads.paths(), template, codecs));
    parts.putAll(uploads.files());
    template.header("Content-Type", MediaType.MULTIPART.toString());
    codecs.encode(parts, Json.OBJECT, template);
  }

  private @Nullable Object withoutFiles(VariableParameter variable, Object value, Uploads uploads) {
    try {
      Object rest = uploads.take(variable.name(), value, isUpload(document, variable));
      if (whyNoFiles != null && !uploads.files().isEmpty()) {
        throw new EncodeException(variable.where() + ": " + whyNoFiles);
      }
      return rest;
    } catch (LimitException e) {
      throw new EncodeException(variable.where() + ": it is cyclic, or " + e.getMessage(), e);
    } catch (IllegalArgumentException e) {
      throw new EncodeException(variable.where() + ": " + e.getMessage(), e);
    }
  }

  private @Nullable Object keep(@Nullable Object value) {
    return model.needsPins() ? Pins.around(value) : value;
  }

  private static String part(Object value, RequestTemplate template, Encoder codecs) {
    return text(value, template.header("Content-Type", MediaType.JSON.toString()), codecs);
  }

  /** Borrows the call's own template, so that its limits hold and errors name the method. */
  private static String text(Object value, RequestTemplate template, Encoder codecs) {
    codecs.encode(value, Json.OBJECT, template);
    return Pins.removeFrom(Json.textOf(template));
  }

  private static boolean isUpload(Document document, VariableParameter variable) {
    return document.typeName(variable.name()).equals(VariableType.UPLOAD);
  }
}
