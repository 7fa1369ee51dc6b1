package dev.bodywork.graphql;

import dev.bodywork.graphql.JsonProperties.Bound;
import dev.bodywork.graphql.Schema.FieldType;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Union;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Derives the selection that fills a Java type. */
final class Selection {
  private static final String OR_GIVE = "give the fields with selection = \"...\".";

  private final JsonProperties properties;
  private final @Nullable Schema schema;
  private final List<String> omitted;
  private final Set<String> unmatched;
  private final long deepest;
  private final List<Type> enclosing = new ArrayList<>();
  private final Map<String, String> aliases = new HashMap<>();

  /** A field as the server names it, and its own selection. */
  private record Field(String name, String selection) {
    String as(String key) {
      return (key.equals(name) ? "" : key + ": ") + name + selection;
    }
  }

  Selection(
      JsonProperties properties, @Nullable Schema schema, List<String> omitted, long deepest) {
    this.properties = properties;
    this.schema = schema;
    this.omitted = omitted;
    this.unmatched = new LinkedHashSet<>(omitted);
    this.deepest = deepest;
  }

  /** The text that follows the root field, which for a scalar is none. */
  String of(Type type, String kind, String rootField) {
    String text;
    try {
      text = select(type, "", typeOf(schema == null ? null : schema.root(kind), rootField));
    } catch (StackOverflowError mapperFoundNoEnd) {
      throw tooDeep();
    }
    if (!unmatched.isEmpty()) {
      throw new Mistake(
          "omit names %s, which the selection of %s does not have. Correct or remove it."
              .formatted(unmatched, Generics.name(type)));
    }
    return text;
  }

  Aliases aliases() {
    return new Aliases(Map.copyOf(aliases));
  }

  private String select(Type declared, String path, @Nullable FieldType inSchema) {
    Type type = properties.innermost(declared);
    Class<?> raw = Generics.raw(type);
    if (JsonProperties.isLeaf(raw) || (inSchema != null && inSchema.isLeaf())) {
      return "";
    }
    requireNoCycle(type, path);
    enclosing.add(type);
    String typename = inSchema == null ? null : inSchema.name();
    Union union = Union.of(raw);
    List<String> selected =
        union == null ? texts(fields(type, path, typename)) : members(union, type, path, typename);
    enclosing.remove(enclosing.size() - 1);
    if (selected.isEmpty()) {
      throw new Mistake(
          "%s has no properties to select. Return a class that has, or %s"
              .formatted(Generics.name(type), OR_GIVE));
    }
    return braced(selected);
  }

  /** The fields, by the keys that the codec reads. */
  private Map<String, Field> fields(Type type, String path, @Nullable String typename) {
    Map<String, Field> fields = new LinkedHashMap<>();
    for (Bound property : properties.read(type)) {
      String inner = pathTo(property, path);
      unmatched.remove(inner);
      if (!omitted.contains(inner)) {
        String key = property.name();
        Syntax.requireName(key, "Rename or omit " + JsonProperties.describe(type, key) + ".");
        String name = nameOnServer(property, typename);
        fields.put(key, new Field(name, select(property.type(), inner, typeOf(typename, name))));
      }
    }
    return fields;
  }

  /** An omission may go by either name. */
  private String pathTo(Bound property, String path) {
    String start = path.isEmpty() ? "" : path + ".";
    String inJava = start + property.javaName();
    boolean isMeant = omitted.stream().anyMatch(each -> (each + ".").startsWith(inJava + "."));
    return isMeant ? inJava : start + property.name();
  }

  /** A schema settles it where it has just one of the two names. */
  private String nameOnServer(Bound property, @Nullable String typename) {
    boolean hasJavaName = typeOf(typename, property.javaName()) != null;
    boolean hasName = typeOf(typename, property.name()) != null;
    boolean byJavaName = hasJavaName == hasName ? property.isAccessorsSpelling() : hasJavaName;
    return byJavaName ? property.javaName() : property.name();
  }

  /** What a concrete base has is common to all, and each member's fragment has the rest. */
  private List<String> members(Union union, Type base, String path, @Nullable String typename) {
    Map<String, Field> common = new LinkedHashMap<>();
    common.put(Union.TYPENAME, new Field(Union.TYPENAME, ""));
    if (!union.isAbstract() || union.typenames().isEmpty()) {
      common.putAll(fields(base, path, typename));
    }
    List<String> selected = new ArrayList<>(texts(common));
    Map<String, @Nullable FieldType> firstTypes = new HashMap<>();
    for (String member : union.typenames()) {
      Type type = member(union, base, member);
      if (type.equals(base) || Generics.raw(type).isEnum() || union.onlyInstance(type) != null) {
        continue;
      }
      Syntax.requireName(member, "Rename the member " + Generics.name(type) + ".");
      List<String> own = new ArrayList<>();
      fields(type, path, member)
          .forEach(
              (key, field) -> {
                if (!common.containsKey(key)) {
                  FieldType known = typeOf(member, field.name());
                  boolean clashes = mayClash(firstTypes, key, known);
                  own.add(field.as(clashes ? alias(key, member) : key));
                }
              });
      if (!own.isEmpty()) {
        selected.add("... on " + member + braced(own));
      }
    }
    return selected;
  }

  private static Type member(Union union, Type base, String typename) {
    try {
      return union.member(base, typename);
    } catch (IllegalArgumentException e) {
      throw new Mistake(e.getMessage() + ".");
    }
  }

  /** Even {@code String} and {@code String!} do, so only a schema can rule it out. */
  private static boolean mayClash(
      Map<String, @Nullable FieldType> firstTypes, String key, @Nullable FieldType type) {
    if (!firstTypes.containsKey(key)) {
      firstTypes.put(key, type);
      return false;
    }
    return type == null || !type.equals(firstTypes.get(key));
  }

  private String alias(String field, String member) {
    String alias = field + "__" + member;
    aliases.put(alias, field);
    return alias;
  }

  private @Nullable FieldType typeOf(@Nullable String parent, String field) {
    return schema == null ? null : schema.field(parent, field);
  }

  private static List<String> texts(Map<String, Field> fields) {
    return fields.entrySet().stream().map(each -> each.getValue().as(each.getKey())).toList();
  }

  private static String braced(List<String> selected) {
    return " { " + String.join(" ", selected) + " }";
  }

  /** A type may recur on a path that an omission ends further down. */
  private void requireNoCycle(Type type, String path) {
    boolean endsBelow = omitted.stream().anyMatch(each -> each.startsWith(path + "."));
    if (enclosing.contains(type) && !endsBelow) {
      throw new Mistake(
          "the return type is cyclic: %s holds %s again. Add omit = \"%1$s\", or %3$s"
              .formatted(path, Generics.name(type), OR_GIVE));
    }
    if (enclosing.size() >= deepest) {
      throw tooDeep();
    }
  }

  private Mistake tooDeep() {
    return new Mistake(
        "the return type nests past Limit.DEPTH, which is %s. Raise that, or %s"
            .formatted(deepest, OR_GIVE));
  }
}
