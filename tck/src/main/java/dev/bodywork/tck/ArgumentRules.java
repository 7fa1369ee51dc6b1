package dev.bodywork.tck;

import dev.bodywork.AlwaysEncodeBody;
import dev.bodywork.Codecs;
import dev.bodywork.tck.internal.format.Format;
import dev.bodywork.tck.internal.value.Shown;
import dev.bodywork.tck.internal.value.Trees;
import feign.Feign;
import feign.HeaderMap;
import feign.Headers;
import feign.Param;
import feign.Request;
import feign.RequestLine;
import feign.Retryer;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Methods with no or several body parameters. The encoder chooses the shape of the body, so these
 * rules look for the arguments anywhere in it.
 */
final class ArgumentRules {
  private static final String LABEL = "Content-Type: {type}";

  private ArgumentRules() {}

  interface Store<T> {
    @AlwaysEncodeBody
    @RequestLine("POST /rpc")
    @Headers(LABEL)
    void inherited(@Param("type") String type, @Param("key") String key, @Param("value") T value);
  }

  @AlwaysEncodeBody
  @Headers(LABEL)
  interface Rpc extends Store<String> {
    @RequestLine("POST /rpc")
    void none(@Param("type") String type);

    @RequestLine("POST /rpc")
    void one(@Param("type") String type, @Param("only") String only);

    @RequestLine("POST /rpc")
    void three(
        @Param("type") String type,
        @Param("a") @Nullable String a,
        @Param("b") @Nullable String b,
        @Param("c") String c);

    @RequestLine("POST /rpc/{id}?q={q}")
    void steered(
        @Param("type") String type,
        @Param("id") String id,
        @Param("q") String q,
        @HeaderMap Map<String, String> headers,
        Request.Options options,
        @Param("a") String a);
  }

  @Rule(
      id = "A01",
      says =
          "A method with no body parameter sends a request, whose body is well-formed if it is JSON.")
  static void none(Trial t) {
    Sent sent = new Caller(t).send("none()", Rpc::none);
    if (t.candidate().format() == Format.JSON) {
      t.parsed("none()", sent);
    }
  }

  @Rule(id = "A02", says = "A single argument is in the body.")
  static void one(Trial t) {
    new Caller(t).holds("one(alpha1)", (rpc, type) -> rpc.one(type, "alpha1"), "alpha1");
  }

  @Rule(id = "A03", says = "Each of several arguments is in the body.")
  static void several(Trial t) {
    new Caller(t)
        .holds(
            "three(alpha1, beta2, gamma3)",
            (rpc, type) -> rpc.three(type, "alpha1", "beta2", "gamma3"),
            "alpha1",
            "beta2",
            "gamma3");
  }

  @Rule(
      id = "A04",
      says = "A null argument neither fails the call nor lets the next take its place.")
  static void nulls(Trial t) {
    Caller client = new Caller(t);
    String input = "three(null, beta2, gamma3) and three(beta2, null, gamma3)";
    Sent first =
        client.holds(
            input, (rpc, type) -> rpc.three(type, null, "beta2", "gamma3"), "beta2", "gamma3");
    Sent second = client.send(input, (rpc, type) -> rpc.three(type, "beta2", null, "gamma3"));
    boolean differ =
        !Shown.value(t.parsed(input, first)).equals(Shown.value(t.parsed(input, second)));
    Violation.unless(differ, input, "two bodies that differ", first);
  }

  @Rule(
      id = "A05",
      says =
          "Path, query, header and `Request.Options` parameters go where they belong, and not into the body.")
  static void steering(Trial t) {
    String input = "steered(id=path1, q=query2, X-Trace=header3, options, a=alpha4)";
    Map<String, String> headers = Map.of("X-Trace", "header3");
    Sent sent =
        new Caller(t)
            .holds(
                input,
                (rpc, type) ->
                    rpc.steered(type, "path1", "query2", headers, new Request.Options(), "alpha4"),
                "alpha4");
    Violation.unlessEqual(
        input, "POST /rpc/path1?q=query2 [header3]", sent.line() + " " + sent.headers("X-Trace"));
    boolean leaks =
        Stream.of("path1", "query2", "header3", "Options").anyMatch(sent.raw()::contains);
    Violation.unless(!leaks, input, "only alpha4 in the body", sent);
  }

  @Rule(
      id = "A06",
      says = "An argument whose type comes from a generic superinterface is in the body.")
  static void inherited(Trial t) {
    new Caller(t)
        .holds(
            "inherited(alpha1, beta2)",
            (rpc, type) -> rpc.inherited(type, "alpha1", "beta2"),
            "alpha1",
            "beta2");
  }

  @Rule(
      id = "A07",
      says = "Quotes, separators and non-ASCII text in an argument reach the server as one value.")
  static void escaping(Trial t) {
    String text = "a\",\"b\":{x}&c=<d>\\ " + ValueRules.UNICODE;
    String input = "one(" + Shown.value(text) + ")";
    Sent sent = new Caller(t).send(input, (rpc, type) -> rpc.one(type, text));
    Map<String, List<String>> fields = Trees.flat(t.parsed(input, sent));
    boolean whole = fields.values().stream().anyMatch(values -> values.contains(text));
    Violation.unless(whole, input, "that text as one value", Shown.value(fields));
  }

  @Rule(id = "A08", says = "The request has one Content-Type, and a declared length is true.")
  static void headers(Trial t) {
    Sent sent = new Caller(t).send("one(é)", (rpc, type) -> rpc.one(type, "é"));
    boolean right =
        sent.headers("Content-Type").size() == 1
            && t.mediaType().includes(sent.label())
            && (sent.length() < 0 || sent.length() == sent.body().length);
    String expected = t.mediaType() + " and a length of " + sent.body().length;
    Violation.unless(
        right, "one(é)", expected, sent.headers("Content-Type") + " and " + sent.length());
  }

  @Rule(id = "A09", says = "Calls from many threads each hold their own arguments, and no others.")
  static void threads(Trial t) throws Throwable {
    Threads.race(
        () -> {
          Caller client = new Caller(t);
          return text -> {
            String input = "one(" + text + ")";
            Sent sent = client.holds(input, (rpc, type) -> rpc.one(type, text), text);
            Violation.unless(
                !sent.raw().replace(text, "").contains("round"),
                input,
                "no other call's argument",
                sent);
          };
        });
  }

  @Rule(
      id = "A10",
      says = "Equal arguments are each in the body, and arguments that change places change it.")
  static void places(Trial t) {
    Caller client = new Caller(t);
    Sent same =
        client.send(
            "three(same1, same1, same1)",
            (rpc, type) -> rpc.three(type, "same1", "same1", "same1"));
    Violation.unless(
        same.raw().matches("(?s)(.*same1){3}.*"),
        "three(same1, same1, same1)",
        "it three times",
        same);
    String input = "three(alpha1, beta2, gamma3) and three(beta2, alpha1, gamma3)";
    Sent first = client.send(input, (rpc, type) -> rpc.three(type, "alpha1", "beta2", "gamma3"));
    Sent second = client.send(input, (rpc, type) -> rpc.three(type, "beta2", "alpha1", "gamma3"));
    boolean differ =
        !Shown.value(t.parsed(input, first)).equals(Shown.value(t.parsed(input, second)));
    Violation.unless(differ, input, "two bodies that differ", first);
  }

  private static final class Caller {
    private final Wire wire = new Wire();
    private final String type;
    private final Rpc rpc;

    Caller(Trial t) {
      Coders coders = t.candidate().coders();
      Feign.Builder builder = coders.install(Feign.builder(), Codecs.builder());
      if (coders.codec() == null) {
        builder.addCapability(Codecs.of()).client(wire.plain());
      } else {
        builder.client(wire.streaming());
      }
      type = t.mediaType().toString();
      rpc = builder.retryer(Retryer.NEVER_RETRY).target(Rpc.class, Wire.URL);
    }

    Sent send(String input, BiConsumer<Rpc, String> call) {
      try {
        call.accept(rpc, type);
      } catch (RuntimeException e) {
        throw Violation.thrown(input, "a request", e);
      }
      return wire.requests().remove(0);
    }

    Sent holds(String input, BiConsumer<Rpc, String> call, String... texts) {
      Sent sent = send(input, call);
      boolean all = Stream.of(texts).allMatch(sent.raw()::contains);
      Violation.unless(all, input, "a body that holds " + List.of(texts), sent);
      return sent;
    }
  }
}
