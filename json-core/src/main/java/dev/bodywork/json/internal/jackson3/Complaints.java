package dev.bodywork.json.internal.jackson3;

import dev.bodywork.json.internal.Faults;
import dev.bodywork.json.internal.jackson.Complaint;
import dev.bodywork.json.internal.jackson.MemberRules;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.exc.MismatchedInputException;

/** Reads Jackson's exceptions. */
public final class Complaints {
  private Complaints() {}

  /** What a failure of the mapper says, with a remedy where one is known. */
  public static Complaint of(JacksonException failure, ObjectMapper mapper) {
    StringBuilder path = new StringBuilder();
    failure
        .getPath()
        .forEach(step -> path.append(Faults.step(step.getPropertyName(), step.getIndex())));
    MemberRules rules =
        new MemberRules(
            mapper.deserializationConfig().getAnnotationIntrospector().allIntrospectors());
    String message = rules.advise(failure.getOriginalMessage(), subject(failure));
    return new Complaint(message, position(failure.getLocation(), path));
  }

  /** A place in the text and in the value. */
  public static String position(@Nullable TokenStreamLocation location, CharSequence path) {
    return location == null
        ? Faults.position(0, 0, path)
        : Faults.position(location.getLineNr(), location.getColumnNr(), path);
  }

  private static @Nullable Class<?> subject(Exception failure) {
    if (failure instanceof InvalidDefinitionException invalid && invalid.getType() != null) {
      return invalid.getType().getRawClass();
    }
    if (failure instanceof MismatchedInputException mismatch) {
      // A missing argument names its own type, and its class on the path.
      Object from =
          mismatch.getPath().isEmpty()
              ? null
              : mismatch.getPath().get(mismatch.getPath().size() - 1).from();
      return from instanceof Class<?> owner ? owner : mismatch.getTargetType();
    }
    return null;
  }
}
