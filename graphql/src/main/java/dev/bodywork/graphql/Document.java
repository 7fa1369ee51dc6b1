package dev.bodywork.graphql;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The GraphQL text of one method. */
sealed interface Document permits DerivedDocument, GivenDocument {
  /** The text for one call. It may depend on which values are null, and on nothing else of them. */
  String text(Map<String, @Nullable Object> variables);

  /** Null for an anonymous operation. */
  @Nullable String operationName();

  /** The root field that is the result; null if that is all the data. */
  @Nullable String field();

  /** Those that the caller did not write, and so must not see. */
  Aliases aliases();

  /** The named type of a variable, without its lists. */
  String typeName(String variable);
}
