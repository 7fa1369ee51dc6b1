package dev.bodywork.graphql;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Has each document of an interface checked against the server's schema when the client is built.
 * The variables of derived documents then take their types from the schema.
 *
 * <p>It needs {@code com.graphql-java:graphql-java}, which {@code bodywork-graphql} does not bring.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface GraphQlSchema {
  /**
   * A UTF-8 resource, beside the interface or else from the root, that holds the schema: in the
   * schema definition language, or as the JSON result of an introspection query.
   */
  String value();
}
