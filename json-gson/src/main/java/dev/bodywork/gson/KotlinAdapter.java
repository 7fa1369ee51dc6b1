package dev.bodywork.gson;

import com.google.gson.Gson;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.KotlinClass;
import dev.bodywork.json.internal.Member;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A Kotlin class. Gson runs no constructor that takes arguments, so it loses defaults and leaves
 * nulls where none may be. What it reads is taken as a draft, and made again by the constructor.
 */
final class KotlinAdapter extends TypeAdapter<Object> {
  private final TypeAdapter<Object> stock;
  private final Gson gson;
  private final Type type;
  private final KotlinClass kotlin;
  private final List<Slot> slots;
  private final boolean constructs;

  /** A field, with what the class that declares it says of it. */
  private record Slot(Field field, List<String> names, boolean nonNull, boolean unsigned) {
    static Slot of(Gson gson, Field field) {
      KotlinClass owner = KotlinClass.of(field.getDeclaringClass());
      String name = field.getName();
      field.setAccessible(true);
      return new Slot(
          field,
          Fields.names(gson, field),
          owner != null && owner.isNonNull(name) && !Modifier.isTransient(field.getModifiers()),
          owner != null && owner.isUnsigned(name));
    }
  }

  private KotlinAdapter(TypeAdapter<Object> stock, Gson gson, Type type, KotlinClass kotlin) {
    this.stock = stock;
    this.gson = gson;
    this.type = type;
    this.kotlin = kotlin;
    this.slots =
        Member.fieldsOf(Generics.raw(type)).stream().map(field -> Slot.of(gson, field)).toList();
    this.constructs =
        kotlin.primaryConstructor() != null
            && !kotlin.parameters().isEmpty()
            && kotlin.parameters().stream()
                .allMatch(parameter -> slots.stream().anyMatch(slot -> holds(slot, parameter)));
  }

  static TypeAdapter<Object> around(
      TypeAdapter<Object> stock, Gson gson, Type type, KotlinClass kotlin) {
    Class<?> raw = Generics.raw(type);
    if (!Defaults.isReflective(stock) || Modifier.isAbstract(raw.getModifiers())) {
      return stock;
    }
    if (kotlin.isValue()) {
      return new ValueClassAdapter(gson, type, kotlin).nullSafe();
    }
    KotlinAdapter adapter = new KotlinAdapter(stock, gson, type, kotlin);
    for (Slot slot : adapter.slots) {
      if (slot.field().getName().endsWith("$delegate")
          && Fields.binds(stock, slot.names().get(0))) {
        throw new IllegalArgumentException(
            "Gson cannot bind the delegated property %s.%s. Mark it @delegate:Transient, or register an adapter"
                .formatted(raw.getSimpleName(), slot.field().getName().replace("$delegate", "")));
      }
    }
    return Defaults.onlyWrites(gson) && adapter.slots.stream().noneMatch(Slot::unsigned)
        ? stock
        : adapter;
  }

  private static boolean holds(Slot slot, KotlinClass.Parameter parameter) {
    return slot.field().getName().equals(parameter.name())
        && slot.field().getType() == parameter.type();
  }

  @Override
  public void write(JsonWriter out, @Nullable Object value) throws IOException {
    if (value != null && value.getClass() != Generics.raw(type)) {
      Defaults.adapter(gson, Generics.runtime(type, value)).write(out, value);
      return;
    }
    if (value != null) {
      slots.forEach(slot -> requireRightSign(slot, value));
    }
    stock.write(out, value);
  }

  @Override
  public @Nullable Object read(JsonReader in) throws IOException {
    NameWatcher watcher = new NameWatcher(in);
    Object draft = stock.read(watcher);
    if (draft == null) {
      return null;
    }
    Predicate<Slot> came = slot -> !Collections.disjoint(watcher.bound(), slot.names());
    Object value = constructs ? construct(draft, came) : draft;
    for (Slot slot : slots) {
      requireRightSign(slot, value);
      if (slot.nonNull() && get(slot, value) == null) {
        throw kotlin.nullIn(slot.field().getName());
      } else if (!constructs && !came.test(slot)) {
        requireNoDefault(slot);
      }
    }
    return value;
  }

  private Object construct(Object draft, Predicate<Slot> came) {
    Map<String, @Nullable Object> arguments = new HashMap<>();
    List<Slot> others = new ArrayList<>(slots);
    for (KotlinClass.Parameter parameter : kotlin.parameters()) {
      for (Slot slot : slots) {
        if (holds(slot, parameter)) {
          others.remove(slot);
          if (!parameter.hasDefault() || came.test(slot)) {
            // A subclass's field comes last, but Gson may have bound the one that it hides.
            arguments.putIfAbsent(parameter.name(), get(slot, draft));
          }
        }
      }
    }
    Object value = kotlin.create(arguments);
    for (Slot slot : others) {
      if (came.test(slot) || get(slot, value) == null) {
        set(slot, value, get(slot, draft));
      }
    }
    return value;
  }

  /** Gson has kept the defaults only if there is a constructor that takes nothing. */
  private void requireNoDefault(Slot slot) {
    Class<?> raw = Generics.raw(type);
    if (kotlin.parameters().stream().anyMatch(each -> each.hasDefault() && holds(slot, each))
        && Stream.of(raw.getDeclaredConstructors())
            .allMatch(each -> each.getParameterCount() > 0)) {
      throw new IllegalArgumentException(
          "%s.%s is missing, and its default is out of reach. Make each parameter of the constructor a property"
              .formatted(raw.getSimpleName(), slot.field().getName()));
    }
  }

  private static void requireRightSign(Slot slot, Object instance) {
    if (slot.unsigned() && get(slot, instance) instanceof Number number && number.longValue() < 0) {
      throw ValueClassAdapter.unsigned(
          slot.field().getDeclaringClass().getSimpleName() + "." + slot.field().getName());
    }
  }

  private static @Nullable Object get(Slot slot, Object instance) {
    try {
      return slot.field().get(instance);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("The field was made accessible.", e);
    }
  }

  private static void set(Slot slot, Object instance, @Nullable Object value) {
    try {
      slot.field().set(instance, value);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("The field was made accessible.", e);
    }
  }
}
