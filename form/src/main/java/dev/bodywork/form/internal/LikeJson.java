package dev.bodywork.form.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.internal.model.Copies;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Introspection;
import dev.bodywork.internal.model.Property;
import dev.bodywork.internal.model.Shape;
import feign.FeignException;
import feign.Request;
import feign.RequestTemplate;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** Has the JSON codec write and read the values of forms, so that they are spelt as in JSON. */
public final class LikeJson {
  private final Codecs codecs;
  private final Scalars scalars;
  private final Overrides overrides;

  LikeJson(Codecs codecs, Scalars scalars, Overrides overrides) {
    this.codecs = codecs;
    this.scalars = scalars;
    this.overrides = overrides;
    codecFor(Object.class);
  }

  /** Whether the class is the codec's. Text, files, lists, maps and registered formats are not. */
  public boolean takes(Class<?> type) {
    return !CharSequence.class.isAssignableFrom(type)
        && !Map.class.isAssignableFrom(type)
        && (!Iterable.class.isAssignableFrom(type) || Values.isJsonTree(type))
        && !Iterator.class.isAssignableFrom(type)
        && !BaseStream.class.isAssignableFrom(type)
        && !type.isArray()
        && type != JsonTree.Digits.class
        && !scalars.isRegistered(type)
        && !codecs.isBinary(type);
  }

  /** The names of a record or bean. */
  public JsonNames namesOf(Type type) {
    return new JsonNames(type, Introspection.of(codecFor(type)), overrides.of(type));
  }

  /** The text of a value that the codec writes as a string, number or boolean; else null. */
  @Nullable String text(Object value) {
    // An object is not written just to find that out, as it may hold what can be read only once.
    Introspection codec = Introspection.of(codecFor(value.getClass()));
    boolean isObject = codec != null && codec.namesWritten(value.getClass()) != null;
    Object tree = isObject ? null : ask(value);
    return tree == null || JsonTree.isWritten(tree) ? null : tree.toString();
  }

  /**
   * What the codec makes of a value, but for its files and its overridden properties.
   *
   * @param bytesAreFiles false to let the codec write a {@code byte[]}
   */
  @Nullable Object open(Object value, boolean bytesAreFiles) {
    List<Property> files = filesOf(value, bytesAreFiles);
    Object tree = ask(files.isEmpty() ? value : Copies.without(value, files));
    List<NamedProperty> overridden = overrides.in(value);
    if (!(tree instanceof JsonTree.Members written) || (files.isEmpty() && overridden.isEmpty())) {
      return tree;
    }
    JsonNames names = namesOf(value.getClass());
    Set<Property> left = new LinkedHashSet<>(files);
    overridden.forEach(each -> left.add(each.property()));
    JsonTree.Members fields = new JsonTree.Members();
    written.forEach(
        (name, member) -> {
          Property property = names.propertyOf(name);
          if (property != null && left.remove(property)) {
            put(fields, value, property, name, files.contains(property) ? null : member);
          } else {
            fields.put(name, member);
          }
        });
    for (Property unwritten : left) {
      String name = names.nameOf(unwritten);
      if (name == null || files.contains(unwritten)) {
        put(fields, value, unwritten, name, null);
      }
    }
    return fields;
  }

  /** One text as a value in JSON: a number or boolean where the type is one, and else a string. */
  public @Nullable Object literal(String text, Class<?> type) {
    Class<?> boxed = Scalars.boxed(type);
    if (text.isEmpty() && !CharSequence.class.isAssignableFrom(type)) {
      return null;
    } else if (boxed == Boolean.class && (text.equals("true") || text.equals("false"))) {
      return Boolean.valueOf(text);
    }
    return Number.class.isAssignableFrom(boxed) ? JsonTree.numberOrText(text) : text;
  }

  /** As {@link #literal}, for a part, in which servers also put an object without a label. */
  public @Nullable Object partLiteral(String text, Type type, Content reply) {
    Class<?> raw = Generics.raw(type);
    boolean isObject =
        text.stripLeading().startsWith("{") && raw != Object.class && !scalars.reads(raw);
    return isObject ? verbatim(text, reply) : literal(text, raw);
  }

  /** JSON as a value in a tree. It is read once alone, so that it cannot reach beyond its place. */
  public Object verbatim(String json, Content reply) {
    Object tree = new JsonTree.Verbatim(json);
    read(tree, Object.class, reply);
    return tree;
  }

  /** What the codec reads from a tree. */
  public @Nullable Object read(@Nullable Object tree, Type type, Content reply) {
    if (tree == null) {
      return null;
    }
    byte[] json = JsonTree.write(tree).getBytes(UTF_8);
    Type boxed = type instanceof Class<?> plain ? Scalars.boxed(plain) : type;
    try {
      return reply.readPart(new ByteArrayInputStream(json), MediaType.JSON, boxed);
    } catch (FeignException e) {
      throw refusal("read", type, e);
    }
  }

  /** As {@link #read}, for the members of an object. */
  public Object readObject(Map<String, @Nullable Object> members, Type type, Content reply) {
    return requireNonNull(read(members, type, reply), "the JSON codec read an object as null.");
  }

  private void put(
      JsonTree.Members fields,
      Object owner,
      Property property,
      @Nullable String jsonName,
      @Nullable Object written) {
    String name = Names.given(property, Names.Source.FORMS).findFirst().orElse(jsonName);
    if (name == null || Overrides.isSkipped(property)) {
      return;
    }
    NamedProperty own = overrides.named(property, name);
    Object value =
        written != null && !overrides.hasOwnTextIn(own, owner) ? written : own.get(owner);
    if (value != null || !Values.declaresFile(property.type(), codecs)) {
      fields.put(name, value);
    }
  }

  private List<Property> filesOf(Object value, boolean bytesAreFiles) {
    return Shape.of(value.getClass()).stream()
        .filter(property -> property.field() != null)
        .filter(property -> bytesAreFiles || !property.type().getTypeName().contains("byte[]"))
        .filter(property -> holdsFile(property, value))
        .toList();
  }

  private boolean holdsFile(Property property, Object owner) {
    if (Generics.raw(property.type()) != Object.class) {
      return Values.declaresFile(property.type(), codecs);
    }
    Object value = property.get(owner);
    return value != null && codecs.isBinary(value.getClass());
  }

  private @Nullable Object ask(Object value) {
    Type type = Generics.runtime(Object.class, value);
    RequestTemplate scratch =
        new RequestTemplate()
            .method(Request.HttpMethod.POST)
            .header("Content-Type", MediaType.JSON.toString());
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    try {
      codecFor(type).encode(value, type, scratch);
      Payload.from(scratch).orElseThrow().writeTo(json);
    } catch (FeignException | IOException e) {
      throw refusal("write", type, e);
    }
    return JsonTree.parse(json.toString(UTF_8));
  }

  private BodyCodec codecFor(Type type) {
    for (BodyCodec codec : codecs.list()) {
      if (codec.mediaTypes().stream().anyMatch(each -> each.includes(MediaType.JSON))
          && codec.canWrite(type, MediaType.JSON)) {
        return codec;
      }
    }
    throw new IllegalStateException(
        "likeJson(true) needs a JSON codec among the same Codecs. Add bodywork-json-jackson, -gson or -moshi.");
  }

  private static IllegalArgumentException refusal(String verb, Type type, Exception failure) {
    Throwable cause = failure.getCause() == null ? failure : failure.getCause();
    return new IllegalArgumentException(
        "the JSON codec cannot %s %s: %s".formatted(verb, Generics.name(type), cause.getMessage()),
        cause);
  }
}
