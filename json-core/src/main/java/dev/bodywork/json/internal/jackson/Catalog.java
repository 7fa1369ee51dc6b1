package dev.bodywork.json.internal.jackson;

import dev.bodywork.internal.model.Generics;
import dev.bodywork.json.internal.Member;
import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns the properties that Jackson has found in a class into its members. */
public final class Catalog {
  /**
   * One of Jackson's properties.
   *
   * @param name in JSON
   * @param member the name of its field, accessor or parameter
   * @param type with its variables resolved
   * @param unwrapping renames the members of its type, if they lie in the enclosing object
   * @param isComputed whether it is reached through a getter alone
   */
  public record Entry(
      String name,
      String member,
      Type type,
      @Nullable UnaryOperator<String> unwrapping,
      boolean isComputed) {}

  private Catalog() {}

  /**
   * The members of a type in the order of its fields, and one for each field.
   *
   * @param properties gives those of a type, or null if it is not bound by properties
   */
  public static @Nullable List<Member> members(
      Type type, Function<Type, @Nullable List<Entry>> properties) {
    List<Entry> entries = properties.apply(type);
    if (entries == null) {
      return null;
    }
    Class<?> owner = Generics.raw(type);
    List<Field> fields = Member.fieldsOf(owner);
    Map<Integer, Entry> inOrder = new TreeMap<>();
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      Field field = Spelling.fieldOf(owner, entry.member());
      if (field != null) {
        boolean isField = field.getName().equals(entry.member());
        inOrder.merge(fields.indexOf(field), entry, (old, now) -> isField ? now : old);
      } else if (!entry.isComputed()) {
        inOrder.put(fields.size() + i, entry);
      }
    }
    List<Member> members = new ArrayList<>();
    inOrder.forEach(
        (index, entry) -> {
          UnaryOperator<String> rename = entry.unwrapping();
          List<Member> within = rename == null ? null : members(entry.type(), properties);
          if (rename == null || within == null) {
            Field field = index < fields.size() ? fields.get(index) : null;
            members.add(new Member(entry.name(), field, entry.type()));
          } else {
            within.forEach(m -> members.add(new Member(rename.apply(m.name()), null, m.type())));
          }
        });
    return members;
  }
}
