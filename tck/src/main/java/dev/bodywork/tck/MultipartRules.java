package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.COLLECTION_FORMATS;
import static dev.bodywork.tck.Feature.CONVENTIONS;
import static dev.bodywork.tck.Feature.CORE;
import static dev.bodywork.tck.Feature.DATES;
import static dev.bodywork.tck.Feature.JSON_PARTS;
import static dev.bodywork.tck.Feature.STREAMED_PARTS;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.tck.internal.format.MultipartOracle;
import dev.bodywork.tck.internal.format.Oracle;
import dev.bodywork.tck.internal.format.SentPart;
import dev.bodywork.tck.internal.value.Trees;
import feign.CollectionFormat;
import feign.codec.EncodeException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** RFC 7578 and RFC 2046, written as browsers write them. */
final class MultipartRules {
  static final Pattern BOUNDARY = Pattern.compile("[\\w'()+,./:=? -]{0,69}[\\w'()+,./:=?-]");
  private static final byte[] BINARY = {
    (byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0, (byte) 0xff, '\n'
  };

  private MultipartRules() {}

  @Rule(
      id = "M01",
      says = "The boundary is legal, the delimiters end in CRLF, and the last one closes the body.")
  static void framing(Trial t) {
    Call call = t.call().field("a", "1");
    Sent sent = call.sent();
    String boundary = boundaryOf(sent);
    boolean framed =
        BOUNDARY.matcher(boundary).matches()
            && sent.raw().startsWith("--" + boundary + "\r\n")
            && sent.raw().stripTrailing().endsWith("\r\n\r\n1\r\n--" + boundary + "--");
    Violation.unless(framed, call, "--boundary CRLF headers CRLF CRLF 1 CRLF --boundary--", sent);
  }

  @Rule(
      id = "M02",
      needs = CONVENTIONS,
      says = "The outer Content-Type has no parameter but `boundary`.")
  static void outerLabel(Trial t) {
    Call call = t.call().field("a", "é");
    Violation.unlessEqual(call, List.of("boundary"), call.sent().label().parameters().keySet());
  }

  @Rule(id = "M03", says = "Each request has a boundary of its own, which is no counter or clock.")
  static void randomBoundary(Trial t) {
    Call call = t.call().field("a", "1");
    String first = boundaryOf(call.sent());
    String second = boundaryOf(call.sent());
    long differing =
        IntStream.range(0, Math.min(first.length(), second.length()))
            .filter(i -> first.charAt(i) != second.charAt(i))
            .count();
    Violation.unless(
        differing >= 6,
        call + ", twice",
        "boundaries that differ in six places or more",
        first + " and " + second);
  }

  @Rule(id = "M04", says = "A value that holds an earlier request's body stays one part.")
  static void bodyWithinValue(Trial t) throws IOException {
    String earlier = "\r\n" + t.call().field("a", "1").sent().raw();
    hasTexts(t.call().field("a", earlier), "a", earlier);
  }

  @Rule(id = "M05", says = "A `byte[]` is a part with exactly those bytes.")
  static void bytes(Trial t) throws IOException {
    Call call = t.call().field("img", BINARY);
    Violation.unlessEqual(call, BINARY, onlyPart(call).body());
  }

  @Rule(
      id = "M06",
      needs = CONVENTIONS,
      says = "A `byte[]` part has its field's name as file name.")
  static void defaultFileName(Trial t) throws IOException {
    Call call = t.call().field("img", BINARY);
    Violation.unlessEqual(call, "img", onlyPart(call).fileName());
  }

  @Rule(
      id = "M07",
      says = "A `File` is a part with its name, its bytes and the type of its extension.")
  static void file(Trial t) throws IOException {
    Call call = t.call().field("img", t.file("cat.png", BINARY).toFile());
    SentPart part = onlyPart(call);
    Violation.unlessEqual(
        call,
        List.of("img", "cat.png", "image/png", BINARY),
        Arrays.asList(part.name(), part.fileName(), part.mediaType().toString(), part.body()));
  }

  @Rule(id = "M08", says = "A list or array of files repeats the name, in order.")
  static void files(Trial t) throws IOException {
    File first = t.file("b.txt", new byte[] {'1'}).toFile();
    File second = t.file("a.txt", new byte[] {'2'}).toFile();
    hasTexts(t.call().field("doc", List.of(first, second)), "doc", "1", "doc", "2");
    hasTexts(t.call().field("doc", new File[] {first, second}), "doc", "1", "doc", "2");
  }

  @Rule(id = "M09", says = "A missing file is an `EncodeException`, and nothing is sent.")
  static void missingFile(Trial t) throws IOException {
    Path file = t.file("gone.txt", BINARY);
    Files.delete(file);
    t.call().field("doc", file.toFile()).fails(EncodeException.class);
  }

  @Rule(
      id = "M10",
      says =
          "A quote, CR or LF in a name is percent-encoded or refused, so it cannot add a header.")
  static void nameEscaping(Trial t) throws IOException {
    Call call = t.call().field("a\"b\r\nX-Added: 1", "v");
    if (call.sentUnlessRefused().isPresent()) {
      hasTexts(call, "a%22b%0D%0AX-Added: 1", "v");
    }
  }

  @Rule(id = "M11", needs = CORE, says = "A quote, CR or LF in a file name is percent-encoded.")
  static void fileNameEscaping(Trial t) throws IOException {
    Call call =
        t.call().field("doc", Payload.of(BINARY, MediaType.OCTET_STREAM).withFileName("a\"b\r\n"));
    Violation.unlessEqual(call + ", named a\"b CR LF", "a%22b%0D%0A", onlyPart(call).fileName());
  }

  @Rule(id = "M12", says = "Names are written as raw UTF-8.")
  static void unicodeNames(Trial t) throws IOException {
    hasTexts(t.call().field("größe東", "v"), "größe東", "v");
  }

  @Rule(id = "M13", says = "A null or an empty list gives no part, and the other fields are sent.")
  static void absent(Trial t) throws IOException {
    hasTexts(t.call().field("file", null).field("files", List.of()).field("a", "1"), "a", "1");
  }

  @Rule(id = "M14", says = "A list of scalars repeats its name, with no quotes around the text.")
  static void exploded(Trial t) throws IOException {
    hasTexts(t.call().field("tags", FormRules.TAGS), "tags", "one", "tags", "two");
  }

  @Rule(
      id = "M15",
      needs = COLLECTION_FORMATS,
      says = "CSV, SSV, TSV and PIPES give one part, joined by comma, space, tab and pipe.")
  static void joined(Trial t) throws IOException {
    hasTexts(
        t.call().field("tags", FormRules.TAGS).joining(CollectionFormat.CSV), "tags", "one,two");
    hasTexts(
        t.call().field("tags", FormRules.TAGS).joining(CollectionFormat.SSV), "tags", "one two");
    hasTexts(
        t.call().field("tags", FormRules.TAGS).joining(CollectionFormat.TSV), "tags", "one\ttwo");
    hasTexts(
        t.call().field("tags", FormRules.TAGS).joining(CollectionFormat.PIPES), "tags", "one|two");
  }

  @Rule(
      id = "M16",
      needs = JSON_PARTS,
      says = "An object beside a file is one part labelled as JSON.")
  static void jsonPart(Trial t) throws IOException {
    Call call = t.call().field("meta", t.note("x")).field("file", BINARY);
    List<SentPart> parts = partsOf(call);
    Violation.unlessEqual(
        call, List.of("meta", "file"), parts.stream().map(SentPart::name).toList());
    Violation.unlessEqual(call, Trees.of(t.note("x")), parts.get(0).value());
  }

  @Rule(
      id = "M17",
      needs = JSON_PARTS,
      says = "A list of objects is one JSON part that holds an array.")
  static void jsonArrayPart(Trial t) throws IOException {
    Call call = t.call().field("meta", t.notes(1));
    Violation.unlessEqual(call, Trees.of(t.notes(1)), onlyPart(call).value());
  }

  @Rule(id = "M18", needs = DATES, says = "A `Date` is an ISO-8601 text part.")
  static void date(Trial t) throws IOException {
    hasTexts(
        t.call().field("at", Date.from(Instant.parse("2023-12-17T18:57:00Z"))),
        "at",
        "2023-12-17T18:57:00Z");
  }

  @Rule(
      id = "M19",
      needs = STREAMED_PARTS,
      says = "A large `InputStream` part is read as the request is written, and then closed.")
  static void streamed(Trial t) throws IOException {
    int size = 4 << 20;
    TrackedInput stream = new TrackedInput(new byte[size]);
    Call call = t.call().field("doc", stream);
    AtomicInteger unread = new AtomicInteger();
    call.wire().onFirstBytes(() -> unread.set(size - stream.bytesRead()));
    Violation.unlessEqual(call, size, onlyPart(call).body().length);
    Violation.unless(
        unread.get() > size / 2,
        call,
        "most of it unread when the first bytes are sent",
        unread + " bytes unread");
    Violation.unless(stream.isClosed(), call, "it is closed after the call", "it is open");
  }

  @Rule(
      id = "M20",
      needs = STREAMED_PARTS,
      says = "A request with a large `Path` part declares its length, and can be retried.")
  static void sizedAndRepeatable(Trial t) throws IOException {
    Call call = t.call().field("doc", t.file("large.bin", new byte[2 << 20])).retrying();
    call.wire().dropNext();
    Sent sent = call.sent();
    Violation.unlessEqual(
        call, "Content-Length: " + sent.body().length, "Content-Length: " + sent.length());
    Violation.unlessEqual(
        call, 2 << 20, SentPart.all(sent.body(), sent.label()).get(0).body().length);
  }

  @Rule(
      id = "M21",
      needs = CORE,
      says = "A progress listener on a part is told, and changes neither headers nor bytes.")
  static void progress(Trial t) throws IOException {
    Payload payload = Payload.of(BINARY, MediaType.parse("image/png")).withFileName("cat.png");
    AtomicLong told = new AtomicLong();
    Call call = t.call().field("img", payload.withProgress((done, total) -> told.set(done)));
    Violation.unlessEqual(call, onlyPart(t.call().field("img", payload)), onlyPart(call));
    Violation.unless(
        told.get() == BINARY.length, call, "progress to " + BINARY.length, "progress to " + told);
  }

  @Rule(id = "M22", says = "A reply may have a preamble, an epilogue and a quoted boundary.")
  static void replyFraming(Trial t) throws IOException {
    String parts =
        new String(t.replyOf(t.note("x")).body(), UTF_8).replace(MultipartOracle.BOUNDARY, "a:b c");
    byte[] body = ("A preamble.\r\n" + parts + "An epilogue.").getBytes(UTF_8);
    t.get(new Reply("multipart/form-data; boundary=\"a:b c\"", body)).gives(t.note("x"));
  }

  @Rule(id = "M23", says = "Each part of a reply is read in the charset of its own Content-Type.")
  static void partCharset(Trial t) throws IOException {
    Reply clean = t.replyOf(t.note("café"));
    String labelled = "name=\"text\"\r\nContent-Type: text/plain; charset=ISO-8859-1";
    String body = new String(clean.body(), UTF_8).replace("name=\"text\"", labelled);
    t.get(new Reply(clean.label(), body.getBytes(ISO_8859_1))).gives(t.note("café"));
  }

  private static String boundaryOf(Sent sent) {
    return sent.label().parameter("boundary").orElse("");
  }

  static List<SentPart> partsOf(Call call) {
    Sent sent = call.sent();
    sent.requireTrueLength(call);
    try {
      return SentPart.all(sent.body(), sent.label());
    } catch (IOException e) {
      throw new Violation(call, "a well-formed multipart", sent + ": " + e.getMessage(), e);
    }
  }

  private static SentPart onlyPart(Call call) {
    List<SentPart> parts = partsOf(call);
    Violation.unless(parts.size() == 1, call, "one part", parts);
    return parts.get(0);
  }

  private static void hasTexts(Call call, String... namesAndTexts) throws IOException {
    List<String> actual = new ArrayList<>();
    for (SentPart part : partsOf(call)) {
      actual.add(part.name());
      actual.add(Oracle.text(part.body(), part.mediaType()));
    }
    Violation.unlessEqual(call, List.of(namesAndTexts), actual);
  }
}
