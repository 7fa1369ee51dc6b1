package dev.bodywork.interop.graphql;

import dev.bodywork.Codecs;
import dev.bodywork.graphql.GraphQlSchema;
import dev.bodywork.graphql.Query;
import feign.Feign;

/** Prints what a client with no schema gets, and then one with a schema. */
public final class ModulePathApplication {
  private ModulePathApplication() {}

  public interface Plain {
    @Query
    String ping();
  }

  @GraphQlSchema("schema.graphqls")
  public interface Checked extends Plain {}

  public static void main(String[] arguments) {
    Feign.Builder builder = Feign.builder().addCapability(Codecs.discover());
    System.out.println(builder.target(Plain.class, arguments[0]).ping());
    try {
      System.out.println(builder.target(Checked.class, arguments[0]).ping());
    } catch (IllegalStateException e) {
      System.out.println(e.getMessage());
    }
  }
}
