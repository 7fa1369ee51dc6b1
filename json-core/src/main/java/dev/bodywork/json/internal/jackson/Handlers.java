package dev.bodywork.json.internal.jackson;

import dev.bodywork.internal.io.SpentSources;
import dev.bodywork.internal.model.TextForm;
import dev.bodywork.json.internal.Faults;
import dev.bodywork.json.internal.Numbers;
import java.text.DateFormat;
import java.time.Duration;
import java.time.temporal.Temporal;
import java.util.Calendar;
import java.util.Date;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Which of Jackson's serializers and deserializers we replace. The user's always stay. */
public final class Handlers {
  private Handlers() {}

  /** The form to use for map keys of a type, or null to keep the handler. */
  public static @Nullable TextForm keyForm(Class<?> type, Object handler) {
    return isStock(handler) ? TextForm.of(type) : null;
  }

  /** The kind of file or stream whose bytes the serializer would lose, or null. */
  public static @Nullable Class<?> binaryKind(Class<?> type, Object serializer) {
    return isStock(serializer) ? Faults.binaryKind(type) : null;
  }

  /** Whether it is Jackson's own handler for floating numbers, which lets infinities pass. */
  public static boolean isStockFloating(Class<?> type, Object handler) {
    return Numbers.isFloating(type) && isStock(handler);
  }

  /** Whether it is Jackson's own for an iterator or iterable, and writes a spent one as empty. */
  public static boolean iterates(Object serializer) {
    String name = serializer.getClass().getSimpleName();
    return isStock(serializer)
        && (name.equals("IteratorSerializer") || name.equals("IterableSerializer"));
  }

  /** The iterator or iterable, made to fail if an earlier call has spent it. */
  public static Object watched(Object elements) {
    if (elements instanceof Iterator<?> iterator) {
      return SpentSources.watch(iterator);
    }
    return watchedIterable((Iterable<?>) elements);
  }

  private static <T> Iterable<T> watchedIterable(Iterable<T> elements) {
    return () -> SpentSources.watch(elements.iterator());
  }

  /** Whether the user has given the mapper a date format, and Jackson applies it to this type. */
  public static boolean followsDateFormat(TextForm form, DateFormat mappers) {
    return isOldDate(form) && !mappers.getClass().getSimpleName().equals("StdDateFormat");
  }

  /** Whether Jackson has a switch that writes the type as numbers. */
  public static boolean hasTimestamps(TextForm form) {
    Class<?> type = form.type();
    return isOldDate(form) || Temporal.class.isAssignableFrom(type) || type == Duration.class;
  }

  private static boolean isOldDate(TextForm form) {
    return Date.class.isAssignableFrom(form.type()) || form.type() == Calendar.class;
  }

  /** Whether it is the handler that Jackson picks when told nothing. */
  static boolean isStock(Object handler) {
    String name = handler.getClass().getName();
    return (name.startsWith("com.fasterxml.jackson.") || name.startsWith("tools.jackson."))
        && !name.endsWith(".ToStringSerializer");
  }
}
