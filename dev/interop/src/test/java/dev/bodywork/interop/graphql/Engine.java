package dev.bodywork.interop.graphql;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import dev.bodywork.testing.Bytes;
import dev.bodywork.testing.Loopback;
import graphql.ExecutionInput;
import graphql.ExecutionResult;
import graphql.GraphQL;
import graphql.GraphQLContext;
import graphql.GraphqlErrorBuilder;
import graphql.execution.DataFetcherResult;
import graphql.schema.Coercing;
import graphql.schema.DataFetcher;
import graphql.schema.GraphQLScalarType;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.SchemaGenerator;
import graphql.schema.idl.SchemaParser;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.apache.tomcat.util.http.fileupload.FileItemIterator;
import org.apache.tomcat.util.http.fileupload.FileItemStream;
import org.apache.tomcat.util.http.fileupload.FileUpload;
import org.apache.tomcat.util.http.fileupload.UploadContext;

/** graphql-java behind a loopback server. Jackson and Tomcat's multipart parser read for it. */
final class Engine implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String MODERN = "application/graphql-response+json";
  private static final GraphQL LIBRARY = engine();

  private final GraphQL graphQl;
  final Loopback server = new Loopback().handle(this::serve);
  final List<Call> calls = new CopyOnWriteArrayList<>();
  volatile Map<String, Object> request;
  volatile Headers headers;
  volatile String target;
  volatile List<String> parts;

  /** What a resolver received. */
  record Call(String field, Map<String, Object> arguments) {}

  record Upload(String fileName, String mediaType, String fingerprint) {}

  Engine() {
    this(LIBRARY);
  }

  Engine(GraphQL graphQl) {
    this.graphQl = graphQl;
  }

  String url() {
    return server.url() + "/graphql";
  }

  Map<String, Object> arguments() {
    return calls.get(calls.size() - 1).arguments();
  }

  String document() {
    return (String) request.get("query");
  }

  @SuppressWarnings("unchecked")
  private void serve(HttpExchange exchange) throws IOException {
    headers = exchange.getRequestHeaders();
    target = exchange.getRequestMethod() + " " + exchange.getRequestURI();
    if (exchange.getRequestURI().getPath().endsWith("/health")) {
      server.record(exchange, 200, "application/json", "{\"name\":\"up\"}".getBytes(UTF_8));
      return;
    }
    Map<String, Object> read =
        headers.getFirst("Content-Type").startsWith("multipart/form-data")
            ? readMultipart(exchange)
            : JSON.readValue(exchange.getRequestBody().readAllBytes(), Map.class);
    request = read;
    ExecutionResult result =
        graphQl.execute(
            ExecutionInput.newExecutionInput((String) read.get("query"))
                .operationName((String) read.get("operationName"))
                .variables((Map<String, Object>) read.getOrDefault("variables", Map.of()))
                .graphQLContext(Map.of("calls", calls)));
    boolean modern = exchange.getRequestHeaders().getFirst("Accept").startsWith(MODERN);
    server.record(
        exchange,
        modern && !result.isDataPresent() ? 400 : 200,
        modern ? MODERN : "application/json",
        JSON.writeValueAsBytes(result.toSpecification()));
  }

  /** Holds the client to the order that the specification gives: operations, map, files. */
  @SuppressWarnings("unchecked")
  private Map<String, Object> readMultipart(HttpExchange exchange) throws IOException {
    FileItemIterator items = new FileUpload().getItemIterator(new Context(exchange));
    List<String> names = new ArrayList<>();
    List<Map<String, Object>> fields = new ArrayList<>();
    while (items.hasNext()) {
      FileItemStream item = items.next();
      names.add(item.getFieldName());
      try (InputStream in = item.openStream()) {
        if (item.isFormField()) {
          fields.add(JSON.readValue(in.readAllBytes(), Map.class));
          continue;
        }
        Upload file = new Upload(item.getName(), item.getContentType(), Bytes.fingerprint(in));
        for (String path : (List<String>) fields.get(1).get(item.getFieldName())) {
          place(fields.get(0), List.of(path.split("\\.")), file);
        }
      }
    }
    parts = names;
    return fields.get(0);
  }

  @SuppressWarnings("unchecked")
  private static void place(Object parent, List<String> path, Upload file) {
    String step = path.get(0);
    if (path.size() > 1) {
      Object child =
          parent instanceof List<?> list
              ? list.get(Integer.parseInt(step))
              : ((Map<?, ?>) parent).get(step);
      place(child, path.subList(1, path.size()), file);
      return;
    }
    boolean wasNull =
        parent instanceof Map<?, ?> map
            ? map.containsKey(step) && ((Map<String, Object>) map).put(step, file) == null
            : ((List<Object>) parent).set(Integer.parseInt(step), file) == null;
    if (!wasNull) {
      throw new IllegalStateException("The operations hold no null for the file at " + step);
    }
  }

  private static GraphQL engine() {
    Map<String, DataFetcher<?>> roots =
        Map.of(
            "ping", env -> "pong",
            "count", env -> null,
            "big", env -> env.getArgument("n"),
            "getBooks", env -> List.of(book("1"), book("2")),
            "book",
                env -> "none".equals(env.getArgument("id")) ? null : book(env.getArgument("id")),
            "addBook", env -> book("3"),
            "find", env -> "found",
            "echo", env -> env.getArgument("text"),
            "broken", failing(),
            "fail", failing());
    DataFetcher<?> root =
        env -> {
          String field = env.getField().getName();
          List<Call> calls = env.getGraphQlContext().get("calls");
          calls.add(new Call(field, env.getArguments()));
          return roots.getOrDefault(field, any -> true).get(env);
        };
    DataFetcher<?> title = env -> env.getArgumentOrDefault("upper", false) ? "EMMA" : "Emma";
    RuntimeWiring wiring =
        RuntimeWiring.newRuntimeWiring()
            .scalar(scalar("Date", text -> LocalDate.parse((String) text)))
            .scalar(scalar("Json", value -> value))
            .scalar(scalar("Long", number -> ((Number) number).longValue()))
            .scalar(scalar("Upload", Upload.class::cast))
            .type("Query", type -> type.defaultDataFetcher(root))
            .type("Mutation", type -> type.defaultDataFetcher(root))
            .type("Book", type -> type.dataFetcher("rating", failing()).dataFetcher("title", title))
            .build();
    var schema = new SchemaParser().parse(Engine.class.getResourceAsStream("schema.graphqls"));
    return GraphQL.newGraphQL(new SchemaGenerator().makeExecutableSchema(schema, wiring)).build();
  }

  private static Map<String, Object> book(String id) {
    Map<String, Object> author = Map.of("name", "Jane Austen", "books", List.of(Map.of("id", id)));
    return Map.of("id", id, "genre", "NOVEL", "published", "1815-12-23", "author", author);
  }

  static DataFetcher<?> failing() {
    return env ->
        DataFetcherResult.newResult()
            .error(
                GraphqlErrorBuilder.newError(env)
                    .message("Out of order")
                    .extensions(Map.of("code", "DOWN"))
                    .build())
            .build();
  }

  static GraphQLScalarType scalar(String name, UnaryOperator<Object> parse) {
    Coercing<Object, Object> coercing =
        new Coercing<>() {
          @Override
          public Object serialize(Object value, GraphQLContext context, Locale locale) {
            return value;
          }

          @Override
          public Object parseValue(Object value, GraphQLContext context, Locale locale) {
            return parse.apply(value);
          }
        };
    return GraphQLScalarType.newScalar().name(name).coercing(coercing).build();
  }

  private record Context(HttpExchange exchange) implements UploadContext {
    @Override
    public long contentLength() {
      return -1;
    }

    @Override
    public String getCharacterEncoding() {
      return "UTF-8";
    }

    @Override
    public String getContentType() {
      return exchange.getRequestHeaders().getFirst("Content-Type");
    }

    @Override
    public InputStream getInputStream() {
      return exchange.getRequestBody();
    }
  }

  @Override
  public void close() {
    server.close();
  }
}
