package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.BEANS;
import static dev.bodywork.tck.Feature.CHARSETS;
import static dev.bodywork.tck.Feature.CORE;
import static dev.bodywork.tck.Feature.DEPTH_LIMIT;
import static dev.bodywork.tck.Feature.LISTS;
import static dev.bodywork.tck.Feature.UNKNOWN_PROPERTIES;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bodywork.Limit;
import dev.bodywork.MediaType;
import dev.bodywork.tck.internal.format.Format;
import dev.bodywork.tck.internal.format.Oracle;
import dev.bodywork.tck.internal.value.Samples.Link;
import dev.bodywork.tck.internal.value.Shown;
import dev.bodywork.tck.internal.value.Trees;
import feign.FeignException;
import feign.Request;
import feign.RetryableException;
import feign.codec.DecodeException;
import java.io.IOException;
import java.lang.reflect.Type;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Replies as servers send them: empty, in other charsets, malformed and cut short. */
final class ReplyRules {
  private static final String PAGE = "<!DOCTYPE html><html><body><p>Please sign in<br></body>";
  private static final String MARK = "\uFEFF";

  private ReplyRules() {}

  @Rule(id = "R01", says = "A 200 with no bytes gives null, whether or not its length is known.")
  static void empty(Trial t) {
    t.get(t.text("").sized()).gives(null);
    t.get(t.text("")).gives(null);
  }

  @Rule(id = "R02", says = "A 204 gives null.")
  static void noContent(Trial t) {
    t.get(Reply.none()).gives(null);
  }

  @Rule(id = "R03", says = "A dismissed 404 gives null, and its HTML body is not parsed.")
  static void notFound(Trial t) {
    t.get(new Reply("text/html", PAGE.getBytes(UTF_8)).status(404)).gives(null);
  }

  @Rule(id = "R04", needs = CORE, says = "A text reply of nothing but white space gives null.")
  static void blank(Trial t) {
    t.requireText();
    t.get(t.text(" \r\n")).gives(null);
  }

  @Rule(
      id = "R05",
      needs = {CORE, LISTS},
      says = "An empty reply gives an empty list where a list is wanted.")
  static void emptyList(Trial t) {
    t.get(t.text(""), t.notesIn(List.class)).gives(List.of());
  }

  @Rule(
      id = "R06",
      needs = CORE,
      says = "An `Optional` holds the value, and is empty for a 204, a dismissed 404 or no bytes.")
  static void optional(Trial t) throws IOException {
    Type type = t.notesIn(Optional.class);
    for (Reply absent : List.of(Reply.none(), t.text(PAGE).status(404), t.text(""))) {
      t.call().answered(absent, type).gives(Optional.empty());
    }
    t.get(t.replyOf(t.note("x")))
        .answered(t.replyOf(t.note("x")), type)
        .gives(Optional.of(t.note("x")));
  }

  @Rule(id = "R07", says = "Text is read in the charset that the Content-Type names.")
  static void declaredCharset(Trial t) throws IOException {
    recoded(t, "café", "", ISO_8859_1, "; charset=ISO-8859-1").gives(t.note("café"));
    recoded(t, "5 €", "", Charset.forName("windows-1252"), "; charset=windows-1252")
        .gives(t.note("5 €"));
  }

  @Rule(id = "R08", says = "A charset parameter counts in any letter case, and in quotes.")
  static void charsetSpelling(Trial t) throws IOException {
    recoded(t, "café", "", ISO_8859_1, ";CHARSET=\"iso-8859-1\"").gives(t.note("café"));
  }

  @Rule(id = "R09", needs = CHARSETS, says = "A UTF-8 byte-order mark is skipped.")
  static void utf8Mark(Trial t) throws IOException {
    recoded(t, "café", MARK, UTF_8, "").gives(t.note("café"));
  }

  @Rule(
      id = "R10",
      needs = CHARSETS,
      says = "A UTF-16 byte-order mark sets the charset, whatever the Content-Type says.")
  static void utf16Mark(Trial t) throws IOException {
    recoded(t, "café", MARK, UTF_16LE, "").gives(t.note("café"));
    recoded(t, "café", MARK, UTF_16BE, "; charset=UTF-8").gives(t.note("café"));
  }

  @Rule(id = "R11", needs = CHARSETS, says = "An unknown charset name means UTF-8.")
  static void unknownCharset(Trial t) throws IOException {
    recoded(t, "café", "", UTF_8, "; charset=utf8mb4").gives(t.note("café"));
  }

  @Rule(
      id = "R12",
      needs = CHARSETS,
      says = "Bytes that are invalid in the charset are an error, never U+FFFD.")
  static void invalidBytes(Trial t) throws IOException {
    recoded(t, "café au lait", "", ISO_8859_1, "; charset=UTF-8").fails(FeignException.class);
  }

  @Rule(id = "R13", says = "A reply that arrives a byte at a time gives the same value.")
  static void dripping(Trial t) throws IOException {
    Object note = t.note(ValueRules.UNICODE);
    t.get(t.replyOf(note).byteByByte()).gives(note);
  }

  @Rule(
      id = "R14",
      says = "A body that the independent parser refuses, such as an HTML page, is an error.")
  static void malformed(Trial t) {
    for (Reply reply : garbage(t)) {
      t.get(reply).fails(FeignException.class);
    }
  }

  @Rule(
      id = "R15",
      says = "A body cut at any byte where the independent parser can tell is an error.")
  static void truncated(Trial t) throws IOException {
    Reply whole = t.replyOf(t.note(t.candidate().format() == Format.FORM ? "cut" : "cut, short"));
    List<Reply> cuts = refused(t, IntStream.range(1, whole.body().length).mapToObj(whole::cutAt));
    Call call = t.get(whole);
    for (Reply cut : cuts) {
      call.answered(cut, t.noteType()).fails(FeignException.class);
    }
  }

  @Rule(
      id = "R16",
      says = "A connection that fails within the body is an error, never a partial value.")
  static void reset(Trial t) throws IOException {
    Reply whole = t.replyOf(t.note("a value that never arrives whole"));
    t.get(whole.cutAt(whole.body().length / 2).thenBreaking()).fails(FeignException.class);
  }

  @Rule(id = "R17", says = "A word where a number belongs is an error, never zero.")
  static void wrongType(Trial t) throws IOException {
    t.get(mistyped(t)).fails(FeignException.class);
  }

  @Rule(id = "R18", says = "An unreadable reply is a `FeignException` that Feign does not retry.")
  static void notRetried(Trial t) throws IOException {
    Call call = t.get(mistyped(t));
    FeignException failure = call.fails(FeignException.class);
    Violation.unless(
        !(failure instanceof RetryableException), call, "no RetryableException", failure);
  }

  @Rule(
      id = "R19",
      needs = CORE,
      says =
          "An unreadable reply is a `DecodeException` with the status, the media type and the start of the reply, and nothing of the request.")
  static void diagnosis(Trial t) throws IOException {
    Reply reply = mistyped(t).status(201);
    Call call = t.get(reply).body("secret", String.class);
    String message = String.valueOf(call.fails(DecodeException.class).getMessage());
    String type = t.mediaType().withoutParameters().toString();
    boolean tells =
        Stream.of("201", type, "many").allMatch(message::contains) && !message.contains("secret");
    Violation.unless(
        tells, call, "a message with 201, " + type + " and many, without secret", message);
  }

  @Rule(id = "R20", says = "A failure leaves the decoder fit for the next reply.")
  static void recovers(Trial t) throws IOException {
    Reply whole = t.replyOf(t.note("the first reply"));
    Call call = t.get(whole);
    for (Reply bad : List.of(whole.cutAt(whole.body().length / 2).thenBreaking(), mistyped(t))) {
      try {
        call.answered(bad, t.noteType()).attempt();
      } catch (FeignException expected) {
        // Other rules ask for this failure.
      }
      call.answered(t.replyOf(t.note("next")), t.noteType()).gives(t.note("next"));
    }
  }

  @Rule(
      id = "R21",
      needs = LISTS,
      says = "A list is complete when it is returned, as Feign then closes the body.")
  static void completeBeforeClose(Trial t) throws IOException {
    Type type = t.notesIn(List.class);
    t.get(t.replyOf(t.notes(2_000), type), type).gives(t.notes(2_000));
  }

  @Rule(
      id = "R22",
      needs = CORE,
      says =
          "Called outside a client, the decoder closes the body, after a value and after a failure.")
  static void closes(Trial t) throws IOException {
    Request request = Request.create(Request.HttpMethod.GET, Wire.URL, Map.of(), null, null, null);
    for (Reply reply :
        List.of(t.replyOf(t.note("x")), t.replyOf(t.note("x")).cutAt(2).thenBreaking())) {
      Call call = t.get(reply);
      try {
        requireNonNull(t.candidate().coders().decoder()).decode(reply.to(request), t.noteType());
      } catch (IOException | FeignException expected) {
        // Other rules ask for this failure.
      }
      Violation.unless(reply.isClosed(), call, "the body is closed", "it is open");
    }
  }

  @Rule(id = "R23", says = "One decoder serves many threads at once.")
  static void threads(Trial t) throws Throwable {
    Threads.race(
        () -> {
          Call call = t.get(Reply.none());
          return text -> call.answered(t.replyOf(t.note(text)), t.noteType()).gives(t.note(text));
        });
  }

  @Rule(
      id = "R24",
      needs = CORE,
      says = "A reply with a missing or generic Content-Type gives the same value.")
  static void unlabelled(Trial t) throws IOException {
    Trial.skipUnless(
        t.candidate().format() != Format.MULTIPART,
        "a multipart cannot be read without its boundary.");
    byte[] body = t.replyOf(t.note("x")).body();
    for (String label : Arrays.asList(null, "text/plain", "application/octet-stream")) {
      t.get(new Reply(label, body)).gives(t.note("x"));
    }
  }

  @Rule(id = "R25", needs = CORE, says = "A gzip reply is inflated exactly once.")
  static void gzip(Trial t) throws IOException {
    t.get(t.replyOf(t.note("x")).gzipped()).gives(t.note("x"));
  }

  @Rule(
      id = "R26",
      needs = CORE,
      says = "A `String` or `byte[]` return type gets the body as it is.")
  static void raw(Trial t) {
    byte[] pdf = {'%', 'P', 'D', 'F', (byte) 0x89, 0};
    t.call().answered(t.text("ok"), String.class).gives("ok");
    t.call().answered(new Reply("application/pdf", pdf), byte[].class).gives(pdf);
  }

  @Rule(
      id = "R27",
      needs = UNKNOWN_PROPERTIES,
      says = "A property that the class lacks is ignored.")
  static void unknownProperty(Trial t) throws IOException {
    t.get(changed(t, "added", "later")).gives(t.note("x"));
  }

  @Rule(
      id = "R28",
      needs = {BEANS, DEPTH_LIMIT},
      says = "A reply nested past `Limit.DEPTH` is refused with a `LimitException`.")
  static void depth(Trial t) throws IOException {
    t.codec();
    t.get(t.replyOf(Link.chain(4)), Link.class).limit(Limit.DEPTH, 10).gives(Link.chain(4));
    t.get(t.replyOf(Link.chain(20)), Link.class).limit(Limit.DEPTH, 10).failsAt(Limit.DEPTH);
  }

  @Rule(id = "R29", needs = CORE, says = "A `Path` return type gets a file that holds the body.")
  static void download(Trial t) throws IOException {
    Reply reply = t.text("%PDF, in no format of the codec's");
    Call call = t.call().answered(reply, Path.class);
    Object result = call.result("a Path");
    Violation.unless(result instanceof Path, call, "a Path", Shown.value(result));
    Path file = (Path) requireNonNull(result);
    byte[] saved = Files.readAllBytes(file);
    Files.delete(file);
    Violation.unlessEqual(call, reply.body(), saved);
  }

  @Rule(
      id = "R30",
      says =
          "Under `AsyncFeign`, a `CompletableFuture<T>` from a generic superinterface completes with a `T`.")
  static void async(Trial t) throws IOException {
    Reply reply = t.replyOf(t.note("later"));
    Call call = t.get(reply);
    Violation.unlessEqual(call, t.note("later"), AsyncCall.fetchNote(t.candidate(), reply));
  }

  private static Call recoded(Trial t, String text, String mark, Charset charset, String parameter)
      throws IOException {
    t.requireText();
    String body = mark + new String(t.replyOf(t.note(text)).body(), UTF_8);
    return t.get(new Reply(t.mediaType().withoutParameters() + parameter, body.getBytes(charset)));
  }

  private static List<Reply> garbage(Trial t) {
    MediaType label = t.oracle().label(t.mediaType());
    return refused(
        t, Stream.of(PAGE, "\"}]<&").map(text -> new Reply(label, text.getBytes(UTF_8))));
  }

  private static List<Reply> refused(Trial t, Stream<Reply> replies) {
    Oracle oracle = t.oracle();
    List<Reply> refused =
        replies.filter(each -> oracle.refuses(each.body(), each.label())).toList();
    Trial.skipUnless(!refused.isEmpty(), "the independent parser takes all such bodies for valid.");
    return refused;
  }

  private static Reply mistyped(Trial t) throws IOException {
    return changed(t, "count", "many");
  }

  /** A note whose first property is the given one. */
  private static Reply changed(Trial t, String name, String value) throws IOException {
    Map<Object, Object> tree = new LinkedHashMap<>(Map.of(name, value));
    ((Map<?, ?>) Trees.of(t.note("x"))).forEach(tree::putIfAbsent);
    return new Reply(t.oracle().label(t.mediaType()), t.oracle().write(tree));
  }
}
