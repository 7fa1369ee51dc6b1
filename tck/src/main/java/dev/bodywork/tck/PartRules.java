package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.COLLECTION_FORMATS;
import static dev.bodywork.tck.Feature.CONVENTIONS;
import static dev.bodywork.tck.Feature.CORE;
import static dev.bodywork.tck.Feature.DATES;
import static dev.bodywork.tck.Feature.JSON_PARTS;
import static dev.bodywork.tck.Feature.STREAMED_PARTS;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.tck.internal.format.Format;
import dev.bodywork.tck.internal.format.SentPart;
import dev.bodywork.tck.internal.value.Meaning;
import dev.bodywork.tck.internal.value.Shown;
import dev.bodywork.tck.internal.value.Sizes;
import dev.bodywork.tck.internal.value.Texts;
import feign.FeignException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** Generated multipart requests: fields, files of any content, and sources that fail. */
final class PartRules {
  private PartRules() {}

  @Rule(
      id = "M24",
      says = "Lists keep any order, repeats and empty texts, as parts with no file name.")
  static void lists(Trial t) {
    Fields.lists(t);
  }

  @Rule(
      id = "M25",
      needs = COLLECTION_FORMATS,
      says = "Each format joins any elements, and leaves scalars and other methods alone.")
  static void joined(Trial t) {
    Fields.joined(t);
  }

  @Rule(
      id = "M26",
      says = "Any name is carried or refused, and one with dots or brackets is sent as it is.")
  static void names(Trial t) {
    Fields.names(t);
  }

  @Rule(
      id = "M27",
      needs = {DATES, CONVENTIONS},
      says = "Any `Date` and `ZonedDateTime` keeps its fraction and its offset.")
  static void times(Trial t) {
    Fields.times(t);
  }

  @Rule(
      id = "M28",
      says = "Any bytes, of any length, are a part's content, from each kind of source.")
  static void contents(Trial t) throws IOException {
    Path file = t.file("notes.txt", new byte[0]);
    Search.forAll(
        contents(t.random()),
        content -> {
          byte[] bytes = (byte[]) content;
          Files.write(file, bytes);
          List<Object> sources = new ArrayList<>(List.of(bytes, file.toFile()));
          if (t.candidate().has(STREAMED_PARTS)) {
            sources.addAll(List.of(file, new TrackedInput(bytes).inPieces(1_000)));
          }
          if (t.candidate().has(CORE)) {
            sources.add(Payload.of(bytes, MediaType.OCTET_STREAM));
          }
          for (Object source : sources) {
            Call call = t.call().field("a", "1").field("doc", source).field("z", "2");
            List<SentPart> parts = partsOf(call, "a", "doc", "z");
            Violation.unless(
                Arrays.equals(bytes, parts.get(1).body()),
                call,
                Shown.bytes(bytes),
                Shown.bytes(parts.get(1).body()));
          }
        });
  }

  @Rule(
      id = "M29",
      says =
          "A file keeps any name, and its own type, among other files of the same name or content.")
  static void fileNames(Trial t) throws IOException {
    List<String> names =
        List.of(
            "My Photo.PNG",
            "a.tar.gz",
            "a.b.png",
            "README",
            ".env",
            "50% a+b;c=d&e'(1),[2].txt",
            "a.txt",
            "a.txt",
            Texts.letters(200));
    List<File> files = new ArrayList<>();
    for (String name : names) {
      files.add(t.file(name, new byte[] {'x'}).toFile());
    }
    files.add(files.get(0));
    Call call = t.call().field("doc", files);
    List<SentPart> parts = MultipartRules.partsOf(call);
    Violation.unlessEqual(
        call,
        files.stream().map(File::getName).toList(),
        parts.stream().map(SentPart::fileName).toList());
    Violation.unlessEqual(
        call, "image/png", parts.get(2).mediaType().withoutParameters().toString());
    Violation.unlessEqual(
        call, "text/plain", parts.get(6).mediaType().withoutParameters().toString());
  }

  @Rule(
      id = "M30",
      needs = CORE,
      says = "A `Payload` keeps its media type with its parameters, and any file name.")
  static void payloads(Trial t) {
    MediaType type = MediaType.parse("text/x-notes; charset=ISO-8859-1; v=B2");
    List<String> names = new ArrayList<>(Texts.awkward());
    names.removeIf(name -> !Format.MULTIPART.holdsAsName(name) || name.contains("/"));
    Call call =
        t.call()
            .field(
                "doc",
                names.stream()
                    .map(Payload.of(new byte[] {(byte) 0xe9}, type)::withFileName)
                    .toList());
    List<SentPart> parts = MultipartRules.partsOf(call);
    Violation.unlessEqual(
        "a list of payloads with these file names",
        names,
        parts.stream().map(SentPart::fileName).toList());
    Violation.unlessEqual(
        "a payload",
        List.of(type, new byte[] {(byte) 0xe9}),
        List.of(parts.get(0).mediaType(), parts.get(0).body()));
  }

  @Rule(
      id = "M31",
      needs = STREAMED_PARTS,
      says =
          "A stream that fails, at its start or half-way, fails the call, and every stream is closed.")
  static void sourceFails(Trial t) {
    for (int good : List.of(0, 10, 100_000)) {
      for (IOException failure : Failures.ofConnections()) {
        TrackedInput before = new TrackedInput(new byte[10]);
        TrackedInput failing = new TrackedInput(new byte[good]).thenFailing(failure);
        TrackedInput after = new TrackedInput(new byte[10]);
        Call call = t.call().field("a", before).field("b", failing).field("c", after);
        call.fails(FeignException.class);
        Violation.unlessEqual(call, List.of(), call.wire().requests());
        requireClosed(call, before, failing, after);
      }
    }
  }

  @Rule(
      id = "M32",
      needs = STREAMED_PARTS,
      says =
          "Every stream is closed after a call, and a spent one is never sent again as an empty part.")
  static void spent(Trial t) throws IOException {
    byte[] bytes = {1, 2, 3};
    TrackedInput first = new TrackedInput(bytes);
    TrackedInput second = new TrackedInput(new byte[0]);
    Call call = t.call().field("a", first).field("b", List.of(second)).retrying();
    call.wire().dropNext();
    call.failure();
    for (Sent sent : call.wire().requests()) {
      List<SentPart> parts = SentPart.all(sent.body(), sent.label());
      Violation.unlessEqual(
          call + ", retried",
          List.of(bytes, new byte[0]),
          parts.stream().map(SentPart::body).toList());
    }
    requireClosed(call, first, second);
  }

  @Rule(
      id = "M33",
      needs = JSON_PARTS,
      says = "Any object or list of objects is one JSON part, between the fields around it.")
  static void jsonParts(Trial t) {
    Meaning exact = new Meaning(true, true, false);
    for (Type type : List.of(t.noteType(), t.notesIn(List.class))) {
      Search.forAll(
          t.values(type),
          value -> {
            if (!value.equals(List.of())) {
              Call call = t.call().field("file", new byte[1]).field("meta", value).field("z", "1");
              SentPart part = partsOf(call, "file", "meta", "z").get(1);
              Violation.unless(
                  exact.holds(value, part.value()), call, "JSON for " + Shown.value(value), part);
            }
          });
    }
  }

  @Rule(
      id = "M34",
      says =
          "No boundary comes twice, and content that holds a declared one is carried or refused.")
  static void boundaries(Trial t) {
    Call call = t.call().field("a", "1");
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < 300; i++) {
      String boundary = call.sent().label().parameter("boundary").orElse("");
      Violation.unless(
          MultipartRules.BOUNDARY.matcher(boundary).matches() && seen.add(boundary),
          call + ", 300 times",
          "a new legal boundary each time",
          boundary);
    }
    t.carrier(t.noteType())
        .as(t.mediaType().withParameter("boundary", "declared"))
        .orRefused()
        .carriesAsTheyAre(t.note("plain"), t.note("a\r\n--declared--\r\nb"));
  }

  @Rule(
      id = "M40",
      needs = STREAMED_PARTS,
      says = "A large `Path` part is read as the request is written.")
  static void pathStreamed(Trial t) throws IOException {
    byte[] content = new byte[4 << 20];
    Path file = t.file("large.bin", content);
    content[content.length - 1] = 1;
    Call call = t.call().field("doc", file);
    call.wire().onFirstBytes(() -> overwrite(file, content));
    byte[] sent = partsOf(call, "doc").get(0).body();
    Violation.unless(
        Arrays.equals(content, sent),
        call,
        "its end is read after the first bytes are sent",
        "it was read before");
  }

  @Rule(
      id = "M41",
      needs = CONVENTIONS,
      says = "Bytes, and a file of an unknown extension, are `application/octet-stream`.")
  static void unknownTypes(Trial t) throws IOException {
    File file = t.file("data.unheard-of", new byte[1]).toFile();
    Call call =
        t.call()
            .field("a", t.file("a.png", new byte[1]).toFile())
            .field("b", file)
            .field("c", new byte[1]);
    for (SentPart part : partsOf(call, "a", "b", "c").subList(1, 3)) {
      Violation.unlessEqual(call, MediaType.OCTET_STREAM, part.mediaType());
    }
  }

  @Rule(
      id = "M43",
      says =
          "Every quote, CR and LF in a name or file name, alone or repeated, is percent-encoded or refused.")
  static void everyEscape(Trial t) {
    for (String name : List.of("a\rb", "a\nb", "\"a\"b\"", "a\r\n\r\nb")) {
      String escaped = name.replace("\"", "%22").replace("\r", "%0D").replace("\n", "%0A");
      for (Object value : List.of("v", new byte[1])) {
        Call call = t.call().field(name, value);
        if (call.sentUnlessRefused().isPresent()) {
          partsOf(call, escaped);
        }
      }
      if (t.candidate().has(CORE)) {
        Call call =
            t.call()
                .field("doc", Payload.of(new byte[1], MediaType.OCTET_STREAM).withFileName(name));
        Violation.unlessEqual(
            call + ", named " + Shown.value(name), escaped, partsOf(call, "doc").get(0).fileName());
      }
    }
  }

  /** What a text writer would change, what looks like framing, and noise of many lengths. */
  static List<byte[]> contents(Random random) {
    List<byte[]> contents = new ArrayList<>();
    for (String text :
        List.of(
            "",
            "\0",
            "\r\n",
            "a\r\n",
            "\r\na",
            "a\n\r",
            " a ",
            "--",
            "\r\n--\r\n--",
            "\u00ef\u00bb\u00bfa",
            "\u00ff",
            "a\0\0")) {
      contents.add(text.getBytes(ISO_8859_1));
    }
    List<Integer> sizes = new ArrayList<>(Sizes.ofBuffers(70_000));
    sizes.add(1_100_000);
    for (int size : sizes) {
      byte[] noise = new byte[size];
      random.nextBytes(noise);
      contents.add(noise);
    }
    return contents;
  }

  private static List<SentPart> partsOf(Call call, String... names) {
    List<SentPart> parts = MultipartRules.partsOf(call);
    Violation.unlessEqual(call, List.of(names), parts.stream().map(SentPart::name).toList());
    return parts;
  }

  private static void overwrite(Path file, byte[] content) {
    try {
      Files.write(file, content, StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void requireClosed(Call call, TrackedInput... streams) {
    List<Boolean> closed = Stream.of(streams).map(TrackedInput::isClosed).toList();
    Violation.unless(!closed.contains(false), call, "every stream is closed", "closed: " + closed);
  }
}
