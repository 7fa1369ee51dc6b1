package dev.bodywork.internal.model;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Runs the members of users' classes, to which only this module need be given access. */
public final class Calls {
  private Calls() {}

  /**
   * Calls a method or constructor, or reads a field.
   *
   * @throws IllegalArgumentException if it is out of reach, or throws
   */
  public static <M extends AccessibleObject & Member> @Nullable Object invoke(
      M member, @Nullable Object target, @Nullable Object... arguments) {
    Class<?> owner = member.getDeclaringClass();
    if (!member.trySetAccessible()) {
      throw new IllegalArgumentException(
          "cannot %s. Open package %s to dev.bodywork in module-info.java."
              .formatted(describe(member, "make", "use"), owner.getPackageName()));
    }
    try {
      if (member instanceof Constructor<?> constructor) {
        return constructor.newInstance(arguments);
      }
      return member instanceof Method method
          ? method.invoke(target, arguments)
          : ((Field) member).get(target);
    } catch (ReflectiveOperationException e) {
      Throwable cause = e instanceof InvocationTargetException ? e.getCause() : e;
      throw new IllegalArgumentException(
          describe(member, "making", "calling") + " threw " + cause, cause);
    }
  }

  private static String describe(Member member, String make, String call) {
    String owner = Generics.name(member.getDeclaringClass());
    return member instanceof Constructor<?>
        ? make + " an instance of " + owner
        : call + " " + owner + "." + member.getName();
  }
}
