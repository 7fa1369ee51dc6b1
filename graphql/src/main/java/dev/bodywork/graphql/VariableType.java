package dev.bodywork.graphql;

import static java.util.Map.entry;

import dev.bodywork.internal.model.Generics;
import java.lang.invoke.MethodType;
import java.lang.reflect.Type;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.Collection;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The GraphQL type of one variable in a derived document.
 *
 * @param name the named type within any lists
 * @param lists how many of those are derived from the Java type
 * @param absent the variable's definition when it has no value
 * @param present when it has one
 * @param withNulls when it is a list with a null in it
 */
record VariableType(String name, int lists, String absent, String present, String withNulls) {
  static final String UPLOAD = "Upload";

  private static final Pattern GIVEN = Pattern.compile("(\\[*)([_A-Za-z]\\w*)!?((?:]!?)*)");

  /** Any other class goes by its simple name. */
  private static final Map<Class<?>, String> NAMES =
      Map.ofEntries(
          entry(Integer.class, "Int"),
          entry(Short.class, "Int"),
          entry(Byte.class, "Int"),
          entry(OptionalInt.class, "Int"),
          entry(OptionalLong.class, "Long"),
          entry(Double.class, "Float"),
          entry(OptionalDouble.class, "Float"),
          entry(Character.class, "String"),
          entry(CharSequence.class, "String"),
          entry(UUID.class, "ID"),
          entry(LocalDate.class, "Date"),
          entry(OffsetTime.class, "Time"),
          entry(Instant.class, "DateTime"),
          entry(OffsetDateTime.class, "DateTime"),
          entry(ZonedDateTime.class, "DateTime"));

  /** The annotation's type comes first, then the schema's, and then that of the Java type. */
  static VariableType of(VariableParameter variable, @Nullable String inSchema, FileTypes files) {
    String start = "$" + variable.name() + ": ";
    String given = variable.typeOverride().replace(" ", "");
    if (given.isEmpty() && inSchema != null) {
      String exact = start + inSchema;
      return new VariableType(inSchema.replaceAll("\\W", ""), 0, exact, exact, exact);
    }
    Matcher parts = GIVEN.matcher(given);
    if (!given.isEmpty()
        && !(parts.matches()
            && parts.group(1).length() == parts.group(3).replace("!", "").length())) {
      throw variable.mistake(
          "\"%s\" is not a GraphQL type. Write one such as ID or [ID!]."
              .formatted(variable.typeOverride()));
    }
    if (given.startsWith("[")) {
      String present = start + given + (given.endsWith("!") ? "" : "!");
      return new VariableType(parts.group(2), 0, start + given, present, present);
    }
    String name = given.isEmpty() ? nameOf(variable, files) : parts.group(2);
    int lists = listsIn(variable.type());
    String open = start + "[".repeat(lists) + name;
    String strict = open + "!]".repeat(lists);
    return new VariableType(name, lists, strict, strict + "!", open + "]".repeat(lists) + "!");
  }

  String definitionFor(@Nullable Object value) {
    if (value == null) {
      return absent;
    }
    return holdsNull(value, lists) ? withNulls : present;
  }

  private static boolean holdsNull(@Nullable Object value, int levels) {
    Collection<?> elements = levels == 0 ? null : Lists.elements(value);
    if (elements == null) {
      return value == null;
    }
    return elements.stream().anyMatch(each -> holdsNull(Presence.valueOf(each), levels - 1));
  }

  private static int listsIn(Type type) {
    Type present = Presence.typeOf(type);
    Type element = Lists.element(present);
    return element == null || element.equals(present) ? 0 : 1 + listsIn(element);
  }

  private static String nameOf(VariableParameter variable, FileTypes files) {
    Class<?> raw = Generics.raw(Lists.innermost(variable.type()));
    if (files.isFile(raw) || raw == byte[].class) {
      return UPLOAD;
    }
    Class<?> boxed = MethodType.methodType(raw).wrap().returnType();
    String name = NAMES.getOrDefault(boxed, boxed.getSimpleName());
    if (raw == Object.class || Map.class.isAssignableFrom(raw) || !Syntax.isName(name)) {
      throw variable.mistake(
          "%s implies no GraphQL type. Give one with @Variable(type = \"Name\")."
              .formatted(Generics.name(variable.type())));
    }
    return name;
  }
}
