package dev.bodywork.multipart;

import dev.bodywork.Content;
import dev.bodywork.Limit;
import dev.bodywork.MediaType;
import dev.bodywork.form.internal.Bounds;
import dev.bodywork.form.internal.FieldException;
import dev.bodywork.form.internal.Holders;
import dev.bodywork.form.internal.LikeJson;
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
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads a whole reply into a list, or by part name into a map, record or bean. */
final class PartBinder {
  private final Content reply;
  private final Rules rules;
  private final int depth;
  private final long bytesHeld;
  private final List<File> savedFiles;

  private PartBinder(Content reply, Rules rules, int depth, long bytesHeld, List<File> savedFiles) {
    this.reply = reply;
    this.rules = rules;
    this.depth = depth;
    this.bytesHeld = bytesHeld;
    this.savedFiles = savedFiles;
  }

  static Object read(Content reply, Type type, Rules rules) throws IOException {
    InputStream body = reply.stream();
    PartBinder binder = new PartBinder(reply, rules, 1, body.available(), new ArrayList<>());
    body.mark(Integer.MAX_VALUE);
    try {
      return binder.read(() -> rewound(body), reply.mediaType(), type);
    } catch (RuntimeException e) {
      binder.savedFiles.forEach(File::delete);
      throw e;
    }
  }

  /** A failure is that of the whole reply, so it names the part and leaves the rest to the core. */
  static @Nullable Object valueOf(Part part, Type type) {
    boolean staysPart = type == Part.class || type == Object.class;
    if (!staysPart && part.value() instanceof PartContent content && content.isEncoded()) {
      throw failure(part, new IOException(PartContent.UNKNOWN_ENCODING));
    }
    try {
      return convert(part, type);
    } catch (DecodeException e) {
      throw failure(part, e.getCause() == null ? e : e.getCause());
    }
  }

  private static FieldException failure(Part part, Throwable cause) {
    if (cause instanceof FieldException within) {
      return within;
    }
    String name = nameOf(part).or(part::fileName).orElse("(a part with no name)");
    return new FieldException(name, String.valueOf(cause.getMessage()), cause);
  }

  /** Where any object will do: text as a string, JSON as maps and lists, and else the part. */
  private static @Nullable Object convert(Part part, Type type) {
    Class<?> raw = Generics.raw(type);
    if (raw != Object.class) {
      return raw == Part.class ? part : part.read(type);
    }
    if (part.fileName().isPresent()
        || (part.value() instanceof PartContent content && content.isEncoded())) {
      return part;
    } else if (part.mediaType().map(MediaType.TEXT::includes).orElse(true)) {
      return part.read(String.class);
    }
    return isJson(part) ? part.read(type) : part;
  }

  private static InputStream rewound(InputStream body) {
    try {
      body.reset();
      return body;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Object read(Supplier<InputStream> body, MediaType label, Type type) throws IOException {
    Bounds.require(reply.codecs(), Limit.DEPTH, depth);
    Bounds.require(reply.codecs(), Limit.BODY_BYTES, bytesHeld);
    return bind(PartReader.all(body, label, reply, rules), type);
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
    LikeJson json = rules.json();
    if (isMap) {
      return map(byName, type);
    }
    return json == null
        ? object(byName, type)
        : new JsonParts(json, reply, this).object(byName, type);
  }

  private Object map(Map<String, List<Part>> byName, Type type) {
    Type valueType = Generics.argument(type, Map.class, 1);
    Map<Object, @Nullable Object> map = Containers.map(type).get();
    byName.forEach(
        (name, parts) ->
            Targets.put(
                map, name, Targets.key(name, type, rules, reply), field(name, parts, valueType)));
    return map;
  }

  private Object object(Map<String, List<Part>> byName, Type type) {
    Map<Property, @Nullable Object> values = new LinkedHashMap<>();
    for (NamedProperty each : rules.names().of(Generics.raw(type))) {
      for (String name : each.names()) {
        List<Part> parts = byName.get(name);
        if (parts != null) {
          values.put(each.property(), each.bare(field(name, parts, each.typeIn(type))));
          break;
        }
      }
    }
    return Targets.object(Generics.raw(type), values);
  }

  @Nullable Object field(String name, List<Part> parts, Type type) {
    Class<?> raw = Generics.raw(type);
    Type held = Holders.content(type);
    if (held != null) {
      return Holders.of(raw, field(name, parts, held));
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

  @Nullable Object value(Part part, Type type) {
    MediaType label = part.mediaType().orElse(null);
    if (label != null
        && part.value() instanceof PartContent content
        && nests(content, label, type)) {
      // A nested body is held once more, in its parts.
      long held = bytesHeld + content.size();
      try {
        return new PartBinder(reply, rules, depth + 1, held, savedFiles)
            .read(content::open, label, type);
      } catch (IOException | IllegalArgumentException e) {
        throw failure(part, e);
      }
    }
    Object value = valueOf(part, type);
    if (type == Path.class && value instanceof Path path) {
      savedFiles.add(path.toFile());
    } else if (type == File.class && value instanceof File file) {
      savedFiles.add(file);
    }
    return value;
  }

  /** Whether the core would hand the part back to this codec, and so begin the counts anew. */
  private boolean nests(PartContent content, MediaType label, Type type) {
    if (!label.parameters().containsKey("boundary")
        || content.size() == 0
        || content.isEncoded()
        || type == Part.class
        || !MultipartCodec.binds(type)) {
      return false;
    }
    return reply.codecs().list().stream()
        .filter(codec -> codec.mediaTypes().stream().anyMatch(taken -> taken.includes(label)))
        .filter(codec -> codec.canRead(type, label))
        .findFirst()
        .map(MultipartCodec.class::isInstance)
        .orElse(true);
  }

  /** Whether the one part is the whole list, as a list of objects is sent, and not its element. */
  static boolean holdsList(Part part, Type element) {
    Class<?> raw = Generics.raw(element);
    return raw != Part.class
        && !Values.isFile(raw)
        && isJson(part)
        && part.value() instanceof PartContent content
        && content.firstCharacter() == '[';
  }

  static boolean isJson(Part part) {
    return part.mediaType().filter(type -> type.subtype().endsWith("json")).isPresent();
  }

  private static Optional<String> nameOf(Part part) {
    return part.name().or(() -> part.header("Content-ID").map(id -> id.replaceAll("^<|>$", "")));
  }
}
