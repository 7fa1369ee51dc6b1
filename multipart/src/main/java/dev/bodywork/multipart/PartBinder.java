package dev.bodywork.multipart;

import dev.bodywork.Content;
import dev.bodywork.Limit;
import dev.bodywork.MediaType;
import dev.bodywork.form.internal.Bounds;
import dev.bodywork.form.internal.FieldException;
import dev.bodywork.form.internal.NamedProperty;
import dev.bodywork.form.internal.Rules;
import dev.bodywork.form.internal.Targets;
import dev.bodywork.form.internal.Values;
import dev.bodywork.internal.model.Containers;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Property;
import feign.codec.DecodeException;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a whole reply into a list, or by part name into a map, record or bean. */
final class PartBinder {
  /** A part that is itself a multipart comes back here through the core, on the same thread. */
  private static final ThreadLocal<@Nullable PartBinder> ENCLOSING = new ThreadLocal<>();

  private final Rules rules;
  private final int depth;
  private final long bytesHeld;
  private final List<File> savedFiles;

  private PartBinder(Rules rules, @Nullable PartBinder enclosing, long bytes) {
    this.rules = rules;
    this.depth = enclosing == null ? 1 : enclosing.depth + 1;
    // A nested body is held twice more: whole, and in its parts.
    this.bytesHeld = enclosing == null ? bytes : enclosing.bytesHeld + 2 * bytes;
    this.savedFiles = enclosing == null ? new ArrayList<>() : enclosing.savedFiles;
  }

  static Object read(Content content, Type type, Rules rules) throws IOException {
    PartBinder enclosing = ENCLOSING.get();
    PartBinder binder = new PartBinder(rules, enclosing, content.stream().available());
    Bounds.require(content.codecs(), Limit.DEPTH, binder.depth);
    Bounds.require(content.codecs(), Limit.BODY_BYTES, binder.bytesHeld);
    List<Part> parts = parts(content, rules);
    ENCLOSING.set(binder);
    try {
      return binder.bind(parts, type);
    } catch (RuntimeException e) {
      binder.savedFiles.forEach(File::delete);
      throw e;
    } finally {
      ENCLOSING.set(enclosing);
    }
  }

  /** A failure is that of the whole reply, so it names the part and leaves the rest to the core. */
  static @Nullable Object valueOf(Part part, Type type) {
    try {
      return convert(part, type);
    } catch (DecodeException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      if (cause instanceof FieldException within) {
        throw within;
      }
      String name = nameOf(part).or(part::fileName).orElse("(a part with no name)");
      throw new FieldException(name, String.valueOf(cause.getMessage()), cause);
    }
  }

  /** Where any object will do: text as a string, JSON as maps and lists, and else the part. */
  private static @Nullable Object convert(Part part, Type type) {
    Class<?> raw = Generics.raw(type);
    if (raw != Object.class) {
      return raw == Part.class ? part : part.read(type);
    }
    if (part.fileName().isPresent()) {
      return part;
    } else if (part.mediaType().map(MediaType.TEXT::includes).orElse(true)) {
      return part.read(String.class);
    }
    return isJson(part) ? part.read(type) : part;
  }

  private static List<Part> parts(Content content, Rules rules) throws IOException {
    PartReader reader = new PartReader(content, rules, false);
    List<Part> parts = new ArrayList<>();
    for (Part part = reader.next(); part != null; part = reader.next()) {
      parts.add(part);
    }
    return parts;
  }

  private Object bind(List<Part> parts, Type type) {
    Class<?> raw = Generics.raw(type);
    Type element = Targets.elementOf(type);
    if (element != null) {
      return collect(parts, type, element);
    }
    Map<String, List<Part>> byName = new LinkedHashMap<>();
    for (Part part : parts) {
      nameOf(part)
          .ifPresent(name -> byName.computeIfAbsent(name, key -> new ArrayList<>()).add(part));
    }
    boolean isMap = Map.class.isAssignableFrom(raw);
    boolean anyNameless = parts.stream().anyMatch(part -> nameOf(part).isEmpty());
    if (anyNameless && (isMap || byName.isEmpty())) {
      throw new IllegalArgumentException(
          "a part has no name and no Content-ID. Return List<Part>.");
    }
    return isMap ? map(byName, type) : object(byName, type);
  }

  private Object map(Map<String, List<Part>> byName, Type type) {
    Type valueType = Generics.argument(type, Map.class, 1);
    Map<Object, @Nullable Object> map = Containers.map(type).get();
    byName.forEach(
        (name, parts) ->
            map.put(Targets.key(name, type, rules.scalars()), field(name, parts, valueType)));
    return map;
  }

  private Object object(Map<String, List<Part>> byName, Type type) {
    Map<Property, @Nullable Object> values = new LinkedHashMap<>();
    for (NamedProperty each : rules.names().of(Generics.raw(type))) {
      List<Part> parts = byName.get(each.name());
      if (parts != null) {
        values.put(each.property(), field(each.name(), parts, each.typeIn(type)));
      }
    }
    return Targets.object(Generics.raw(type), values);
  }

  private @Nullable Object field(String name, List<Part> parts, Type type) {
    Class<?> raw = Generics.raw(type);
    if (raw == Optional.class) {
      return Optional.ofNullable(field(name, parts, Generics.argument(type, Optional.class, 0)));
    }
    Type element = Targets.elementOf(type);
    if (element != null && (parts.size() > 1 || !holdsList(parts.get(0), element))) {
      return collect(parts, type, element);
    } else if (parts.size() == 1) {
      return value(parts.get(0), type);
    } else if (raw == Object.class) {
      return collect(parts, List.class, type);
    }
    throw Targets.repeated(name, parts.size(), raw);
  }

  private Object collect(List<Part> parts, Type collection, Type element) {
    List<@Nullable Object> values = new ArrayList<>();
    parts.forEach(part -> values.add(value(part, element)));
    return Containers.collect(values.iterator(), collection);
  }

  private @Nullable Object value(Part part, Type type) {
    Object value = valueOf(part, type);
    if (type == Path.class && value instanceof Path path) {
      savedFiles.add(path.toFile());
    } else if (type == File.class && value instanceof File file) {
      savedFiles.add(file);
    }
    return value;
  }

  /** Whether the one part is the whole list, as a list of objects is sent, and not its element. */
  private static boolean holdsList(Part part, Type element) {
    Class<?> raw = Generics.raw(element);
    return raw != Part.class
        && !Values.isFile(raw)
        && isJson(part)
        && part.value() instanceof PartContent content
        && content.beginsWithBracket();
  }

  private static boolean isJson(Part part) {
    return part.mediaType().filter(type -> type.subtype().endsWith("json")).isPresent();
  }

  private static Optional<String> nameOf(Part part) {
    return part.name().or(() -> part.header("Content-ID").map(id -> id.replaceAll("^<|>$", "")));
  }
}
