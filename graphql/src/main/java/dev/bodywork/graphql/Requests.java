package dev.bodywork.graphql;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.LimitException;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Optionals;
import feign.RequestTemplate;
import feign.codec.EncodeException;
import feign.codec.Encoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Type;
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
    FileTypes files,
    boolean hasMultipart) {
  private static final Type OBJECT = Generics.of(Map.class, String.class, Object.class);
  private static final String NO_MULTIPART = "a file needs multipart. Add bodywork-multipart.";

  Requests {
    for (VariableParameter variable : variables) {
      Class<?> raw = Generics.raw(Lists.innermost(variable.type()));
      if (BaseStream.class.isAssignableFrom(raw) || Iterator.class.isAssignableFrom(raw)) {
        throw variable.mistake("a variable cannot be written lazily. Pass a List.");
      }
      if (files.isPart(raw)) {
        throw variable.mistake(FileTypes.NO_PARTS);
      }
      boolean isFile = raw == byte[].class ? isUpload(document, variable) : files.isFile(raw);
      if (isFile && !hasMultipart) {
        throw variable.mistake(NO_MULTIPART);
      }
    }
  }

  void write(@Nullable Object[] arguments, RequestTemplate template, Encoder codecs) {
    Map<String, @Nullable Object> given = new LinkedHashMap<>();
    Map<String, @Nullable Object> sent = new LinkedHashMap<>();
    Uploads uploads = new Uploads(files);
    for (VariableParameter variable : variables) {
      Object argument = arguments[variable.index()];
      if (argument != null) {
        Object value = Optionals.unwrap(argument);
        given.put(variable.name(), value);
        sent.put(variable.name(), value == null ? null : withoutFiles(variable, value, uploads));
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
      codecs.encode(request, OBJECT, template);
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
    parts.put("operations", json(request, template, codecs));
    parts.put("map", json(uploads.paths(), template, codecs));
    parts.putAll(uploads.files());
    template.header("Content-Type", MediaType.MULTIPART.toString());
    codecs.encode(parts, OBJECT, template);
  }

  private @Nullable Object withoutFiles(VariableParameter variable, Object value, Uploads uploads) {
    try {
      Object rest = uploads.take(variable.name(), value, isUpload(document, variable));
      if (!hasMultipart && !uploads.files().isEmpty()) {
        throw new EncodeException(variable.where() + ": " + NO_MULTIPART);
      }
      return rest;
    } catch (LimitException e) {
      throw new EncodeException(variable.where() + ": it is cyclic, or " + e.getMessage(), e);
    } catch (IllegalArgumentException e) {
      throw new EncodeException(variable.where() + ": " + e.getMessage(), e);
    }
  }

  /** Borrows the call's own template, so that its limits hold and errors name the method. */
  private String json(Object value, RequestTemplate template, Encoder codecs) {
    template.header("Content-Type", MediaType.JSON.toString());
    codecs.encode(value, OBJECT, template);
    Payload payload = Payload.from(template).orElseThrow();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      payload.writeTo(bytes);
    } catch (IOException e) {
      throw new EncodeException(method + ": " + e.getMessage(), e);
    }
    return bytes.toString(payload.mediaType().charset().orElse(UTF_8));
  }

  private static boolean isUpload(Document document, VariableParameter variable) {
    return document.typeName(variable.name()).equals(VariableType.UPLOAD);
  }
}
