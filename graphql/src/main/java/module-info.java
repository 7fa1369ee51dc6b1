/** GraphQL queries, mutations and subscriptions as interface methods. */
module dev.bodywork.graphql {
  requires transitive dev.bodywork;
  requires static transitive java.net.http;
  requires static com.fasterxml.jackson.annotation;
  requires static com.google.gson;
  requires static com.graphqljava;
  requires static org.jspecify;

  exports dev.bodywork.graphql;

  // Whichever JSON library is present binds the envelope of a reply.
  opens dev.bodywork.graphql;

  provides dev.bodywork.CodecExtension with
      dev.bodywork.graphql.GraphQl.Extension;
}
