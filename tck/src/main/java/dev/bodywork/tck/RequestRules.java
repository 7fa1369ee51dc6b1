package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.BEANS;
import static dev.bodywork.tck.Feature.CORE;
import static dev.bodywork.tck.Feature.DEPTH_LIMIT;
import static dev.bodywork.tck.Feature.DISCOVERY;
import static dev.bodywork.tck.Feature.NESTING;
import static dev.bodywork.tck.Feature.STRICTNESS;

import dev.bodywork.BodyCodec;
import dev.bodywork.Limit;
import dev.bodywork.MediaType;
import dev.bodywork.tck.internal.format.Format;
import dev.bodywork.tck.internal.value.Samples.Link;
import feign.codec.EncodeException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** The request around the value: its headers, its length, and what happens when writing fails. */
final class RequestRules {
  /** A service loader need not get past a provider that fails. */
  private static final int MOST_SERVICES = 1_000;

  private RequestRules() {}

  @Rule(
      id = "W01",
      says = "A request has exactly one Content-Type, of the type that the method declares.")
  static void oneLabel(Trial t) {
    requireLabel(t, t.post(t.note("x")));
  }

  @Rule(id = "W02", says = "The parameters of a declared Content-Type are kept.")
  static void parametersKept(Trial t) {
    Call call = t.post(t.note("x")).declaring(t.mediaType().withParameter("version", "2"));
    MediaType label = call.sent().label();
    Violation.unless(
        label.parameter("version").equals(Optional.of("2")),
        call,
        "version=2 in the Content-Type",
        label);
  }

  @Rule(
      id = "W03",
      needs = CORE,
      says = "With no declared Content-Type, the request gets the codec's own.")
  static void ownLabel(Trial t) {
    requireLabel(t, t.post(t.note("x")).declaring(null));
  }

  @Rule(id = "W04", says = "A declared length is the number of bytes written.")
  static void length(Trial t) {
    for (String text : List.of("x", ValueRules.UNICODE, "é".repeat(600_000))) {
      Call call = t.post(t.note(text));
      call.sent().requireTrueLength(call);
    }
  }

  @Rule(id = "W05", says = "A retry sends the same bytes as the first attempt.")
  static void retry(Trial t) {
    Call call = t.post(t.note("once more")).retrying();
    call.wire().dropNext();
    Sent second = call.sent();
    Violation.unlessEqual(call + ", retried", call.wire().requests().get(0).body(), second.body());
  }

  @Rule(id = "W06", says = "Nothing of one request appears in the next.")
  static void noResidue(Trial t) {
    Call call = t.post(t.note("the first and longer value"));
    call.sent();
    Object next = t.note("next", 1);
    t.writes(call.body(next, t.noteType()), next, t.noteType());
  }

  @Rule(id = "W07", says = "The verb, the URL and the other headers are left as they are.")
  static void restUntouched(Trial t) {
    Call call = t.post(t.note("x"));
    Sent sent = call.sent();
    Violation.unlessEqual(
        call,
        "POST /samples?v=1, X-Trace [t1]",
        sent.line() + ", X-Trace " + sent.headers("X-Trace"));
  }

  @Rule(
      id = "W08",
      says = "Text is written in the charset that the request's Content-Type names, or is refused.")
  static void charset(Trial t) {
    inLatin1(t, "café");
  }

  @Rule(
      id = "W09",
      says = "A character that the declared charset lacks is escaped or refused, never replaced.")
  static void unmappable(Trial t) {
    inLatin1(t, "東京");
  }

  @Rule(
      id = "W10",
      needs = STRICTNESS,
      says = "Half a surrogate pair is escaped or refused, never replaced.")
  static void loneSurrogate(Trial t) {
    Object note = t.note("a\uD83Db");
    t.writesOrRefuses(t.post(note), note);
  }

  @Rule(
      id = "W11",
      needs = {BEANS, NESTING},
      says = "A cyclic object is an `EncodeException`, and nothing is sent.")
  static void cycle(Trial t) {
    Link link = new Link();
    link.next = link;
    t.post(link).fails(EncodeException.class);
  }

  @Rule(
      id = "W12",
      needs = {BEANS, DEPTH_LIMIT},
      says = "A value nested past `Limit.DEPTH` is refused with a `LimitException`.")
  static void depth(Trial t) {
    t.codec();
    t.post(Link.chain(4)).limit(Limit.DEPTH, 10).sent();
    t.post(Link.chain(20)).limit(Limit.DEPTH, 10).failsAt(Limit.DEPTH);
  }

  @Rule(id = "W13", says = "One encoder serves many threads at once.")
  static void threads(Trial t) throws Throwable {
    Threads.race(
        () -> {
          Call call = t.post(t.note(""));
          return text ->
              t.writes(call.body(t.note(text), t.noteType()), t.note(text), t.noteType());
        });
  }

  @Rule(id = "W14", says = "Through Feign's stock client, a real server receives the value.")
  static void realServer(Trial t) throws IOException {
    Object note = t.note(ValueRules.UNICODE);
    try (EchoServer server = new EchoServer()) {
      Call call = t.post(note).to(server.url());
      call.result("a request");
      t.holds(call, server.requests().get(0), note, t.noteType());
    }
  }

  @Rule(
      id = "W15",
      needs = CORE,
      says = "A GET with an object stays a GET at the server, or is an `EncodeException`.")
  static void verbKept(Trial t) throws IOException {
    try (EchoServer server = new EchoServer()) {
      Call call = t.post(t.note("x")).asGet().to(server.url());
      try {
        call.attempt();
      } catch (EncodeException refused) {
        Violation.unlessEqual(call, List.of(), server.requests());
        return;
      }
      String line = server.requests().get(0).line();
      Violation.unless(line.startsWith("GET "), call, "a GET", line);
    }
  }

  @Rule(
      id = "W16",
      needs = CORE,
      says = "An empty `Optional` sends no body, and a present one sends its value.")
  static void optional(Trial t) {
    Trial.skipUnless(t.writable(t.noteType()), "canWrite is false for the sample.");
    Type type = t.notesIn(Optional.class);
    t.call().body(Optional.empty(), type).sends("");
    t.writes(t.call().body(Optional.of(t.note("x")), type), t.note("x"), t.noteType());
  }

  @Rule(
      id = "W17",
      needs = CORE,
      says = "A `String`, `byte[]` or `InputStream` is sent as it is, and the stream is closed.")
  static void raw(Trial t) {
    byte[] bytes = {(byte) 0x89, 0, 'a'};
    TrackedInput stream = new TrackedInput(bytes);
    t.call().body("abc", String.class).sends("abc");
    t.call().body(bytes, byte[].class).sends("\u0089\0a");
    t.call().body(stream, InputStream.class).sends("\u0089\0a");
    Violation.unless(stream.isClosed(), stream, "it is closed after the call", "it is open");
  }

  @Rule(
      id = "W18",
      says = "A `BodyCodec` also works as Feign's encoder and decoder, with no capability.")
  static void alone(Trial t) throws IOException {
    t.codec();
    Object note = t.note("alone");
    if (t.writable(t.noteType())) {
      t.writes(t.post(note).alone(), note, t.noteType());
    }
    if (t.readable(t.noteType())) {
      t.get(t.replyOf(note)).alone().gives(note);
    }
  }

  @Rule(id = "W19", needs = DISCOVERY, says = "`ServiceLoader` finds the codec as a `BodyCodec`.")
  static void discovery(Trial t) {
    Class<?> type = t.codec().getClass();
    List<String> found = new ArrayList<>();
    Iterator<BodyCodec> services =
        ServiceLoader.load(BodyCodec.class, type.getClassLoader()).iterator();
    for (int tries = 0; tries < MOST_SERVICES; tries++) {
      try {
        if (!services.hasNext()) {
          break;
        }
        found.add(services.next().getClass().getName());
      } catch (ServiceConfigurationError | LinkageError unusable) {
        found.add(unusable.toString());
      }
    }
    Violation.unless(
        found.contains(type.getName()),
        "the services of " + BodyCodec.class.getName(),
        type.getName() + " among them",
        found);
  }

  @Rule(
      id = "W20",
      needs = CORE,
      says = "A POST with no body reaches the server with `Content-Length: 0` and its query.")
  static void bodiless(Trial t) throws IOException {
    try (EchoServer server = new EchoServer()) {
      Call call = t.call().body(Optional.empty(), t.notesIn(Optional.class)).to(server.url());
      call.result("a request");
      Sent sent = server.requests().get(0);
      String actual = sent.line() + ", Content-Length " + sent.headers("Content-Length");
      Violation.unlessEqual(call, "POST /samples?v=1, Content-Length [0]", actual);
    }
  }

  private static void requireLabel(Trial t, Call call) {
    Sent sent = call.sent();
    List<String> labels = sent.headers("Content-Type");
    boolean right = labels.size() == 1 && t.mediaType().includes(sent.label());
    Violation.unless(right, call, "one Content-Type, " + t.mediaType(), labels);
  }

  private static void inLatin1(Trial t, String text) {
    if (t.candidate().format() != Format.FORM) {
      t.requireText();
    }
    Object note = t.note(text);
    MediaType latin1 = t.mediaType().withParameter("charset", "ISO-8859-1");
    t.writesOrRefuses(t.post(note).declaring(latin1), note);
  }
}
