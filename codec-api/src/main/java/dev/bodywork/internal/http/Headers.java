package dev.bodywork.internal.http;

import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import feign.RequestTemplate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads and copies Feign's header maps, which may or may not ignore case. */
public final class Headers {
  public static final String TYPE = "Content-Type";
  public static final String LENGTH = "Content-Length";
  public static final String ENCODING = "Content-Encoding";

  private Headers() {}

  public static List<String> all(Map<String, Collection<String>> headers, String name) {
    List<String> values = new ArrayList<>(1);
    headers.forEach(
        (key, found) -> {
          if (key.equalsIgnoreCase(name)) {
            values.addAll(found);
          }
        });
    return values;
  }

  public static @Nullable String last(Map<String, Collection<String>> headers, String name) {
    List<String> values = all(headers, name);
    return values.isEmpty() ? null : values.get(values.size() - 1);
  }

  public static @Nullable MediaType mediaType(Map<String, Collection<String>> headers) {
    String value = last(headers, TYPE);
    return value == null ? null : MediaType.parseLeniently(value).orElse(null);
  }

  /** Under its usual spelling, Feign takes even a literal Content-Type for a template. */
  public static void setType(RequestTemplate template, String value) {
    if (value.indexOf('{') < 0) {
      template.header(TYPE, value);
    } else {
      template.removeHeader(TYPE).headerLiteral("content-type", value);
    }
  }

  /** The Content-Length, which may be past what Feign's {@code Integer} holds. */
  public static long length(Map<String, Collection<String>> headers) {
    String value = last(headers, LENGTH);
    try {
      return value == null ? Payload.UNKNOWN_LENGTH : Math.max(Long.parseLong(value.strip()), -1);
    } catch (NumberFormatException e) {
      return Payload.UNKNOWN_LENGTH;
    }
  }

  /** A copy that can be changed. */
  public static Map<String, Collection<String>> without(
      Map<String, Collection<String>> headers, String... names) {
    Map<String, Collection<String>> copy = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    headers.forEach(
        (name, values) -> copy.computeIfAbsent(name, key -> new ArrayList<>()).addAll(values));
    for (String name : names) {
      copy.remove(name);
    }
    return copy;
  }
}
