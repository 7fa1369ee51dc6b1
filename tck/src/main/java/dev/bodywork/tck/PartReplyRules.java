package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.CONVENTIONS;
import static dev.bodywork.tck.Feature.NESTING;
import static dev.bodywork.tck.Feature.STRICTNESS;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bodywork.tck.Carrier.Server;
import dev.bodywork.tck.internal.format.MultipartOracle;
import dev.bodywork.tck.internal.format.Whim;
import dev.bodywork.tck.internal.value.BeanSamples.BlobBean;
import dev.bodywork.tck.internal.value.Generator;
import dev.bodywork.tck.internal.value.Members;
import dev.bodywork.tck.internal.value.RecordSamples.Blob;
import dev.bodywork.tck.internal.value.Samples.Order;
import dev.bodywork.tck.internal.value.Samples.OrderBean;
import dev.bodywork.tck.internal.value.Texts;
import dev.bodywork.tck.internal.value.Trees;
import feign.FeignException;
import java.io.IOException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Generated multipart replies. */
final class PartReplyRules {
  private static final String DELIMITER = "\r\n--" + MultipartOracle.BOUNDARY;
  private static final String BASE_64 = "\r\nContent-Transfer-Encoding: base64";

  private PartReplyRules() {}

  @Rule(id = "M35", says = "Any legal boundary is found, and nothing that only resembles it.")
  static void boundaries(Trial t) {
    for (String boundary : List.of("b", "--a--", "aab", "A'(+)_,./:=?b", Texts.letters(70))) {
      String almost = "\r\n--" + boundary.substring(0, boundary.length() - 1);
      List<String> texts =
          List.of(
              almost + "!",
              almost,
              almost + almost + "\r",
              "a--" + boundary + " b",
              (almost + "!").repeat(3_000));
      t.carrier(t.noteType())
          .from(
              (tree, whim) -> {
                String body =
                    new String(t.oracle().write(tree), UTF_8)
                        .replace(MultipartOracle.BOUNDARY, boundary);
                return new Reply(
                    "multipart/form-data; Boundary=\"" + boundary + "\"; v=1",
                    body.getBytes(UTF_8));
              })
          .carriesAsTheyAre(t.notesOf(texts).toArray());
    }
  }

  @Rule(id = "M36", says = "If taken, a `byte[]` property gets any bytes of a file part.")
  static void files(Trial t) {
    Class<?> type = t.sample(Blob.class, BlobBean.class);
    Object plain = Generator.plain(type);
    Server server =
        (tree, whim) -> {
          String content =
              new String(
                  Base64.getDecoder().decode(String.valueOf(((Map<?, ?>) tree).get("data"))),
                  ISO_8859_1);
          String head =
              "Content-Disposition: form-data; filename=\"name=a.bin\"; name=\"data\"\r\nContent-Type: application/octet-stream";
          return reply(
              t,
              head + "\r\n\r\n" + content,
              field("name") + "\r\n\r\n" + ((Map<?, ?>) tree).get("name"));
        };
    t.carrier(type)
        .from(server)
        .ifItCarries(plain)
        .carries(
            PartRules.contents(t.random()).stream()
                .map(bytes -> Members.with(plain, "data", bytes))
                .toList());
  }

  @Rule(id = "M37", says = "A part's charset does not pass to the next part.")
  static void charsets(Trial t) {
    Class<?> type = t.sample(Order.class, OrderBean.class);
    Trial.skipUnless(t.candidate().has(NESTING), "the candidate does not declare NESTING.");
    Reply reply =
        reply(
            t,
            field("tags") + "\r\nContent-Type: text/plain; charset=ISO-8859-1\r\n\r\né",
            field("tags") + "\r\n\r\nÃ©");
    Call call = t.get(reply, type);
    Violation.unlessEqual(
        call, List.of("é", "é"), Members.of(requireNonNull(call.result("an order"))).get("tags"));
  }

  @Rule(
      id = "M38",
      needs = {STRICTNESS, CONVENTIONS},
      says = "Text that is invalid in its part's charset is an error, never U+FFFD.")
  static void invalid(Trial t) throws IOException {
    for (String bytes : CharsetRules.NOT_UTF_8) {
      t.get(note(t, Trees.of(t.note("")), "", bytes)).fails(FeignException.class);
    }
  }

  @Rule(
      id = "M39",
      needs = CONVENTIONS,
      says = "If taken, base64 and quoted-printable parts are decoded whole.")
  static void encodings(Trial t) {
    String quoted = "\r\nContent-Transfer-Encoding: Quoted-Printable";
    t.carrier(t.noteType())
        .from(
            (tree, whim) ->
                note(t, tree, BASE_64, Base64.getMimeEncoder().encodeToString(textOf(tree))))
        .ifItCarries(t.note("plain"))
        .carries(t.notesOf(Texts.everyCharacter()));
    t.carrier(t.noteType())
        .from(
            (tree, whim) ->
                note(
                    t,
                    tree,
                    quoted,
                    HexFormat.ofDelimiter(whim.of("", "=\r\n"))
                        .withPrefix("=")
                        .withUpperCase()
                        .formatHex(textOf(tree))))
        .ifItCarries(t.note("plain"))
        .carries(t.notesOf(Texts.awkward()));
  }

  @Rule(
      id = "M42",
      needs = {STRICTNESS, CONVENTIONS},
      says = "Base64 with padding in its middle never gives just its start.")
  static void paddedTwice(Trial t) {
    Server eachByte =
        (tree, whim) -> {
          StringJoiner lines = new StringJoiner("\r\n");
          for (byte each : textOf(tree)) {
            lines.add(Base64.getEncoder().encodeToString(new byte[] {each}));
          }
          return note(t, tree, BASE_64, lines.toString());
        };
    t.carrier(t.noteType())
        .from(eachByte)
        .ifItCarries(t.note("a"))
        .orRefused()
        .carriesAsTheyAre(t.note("ab"));
  }

  private static byte[] textOf(Object tree) {
    return String.valueOf(((Map<?, ?>) tree).get("text")).getBytes(UTF_8);
  }

  private static Reply note(Trial t, Object tree, String header, String text) throws IOException {
    Reply plain = t.reply(Trees.with(tree, "text", "HERE"), Whim.NONE);
    String body =
        new String(plain.body(), UTF_8).replace("\r\n\r\nHERE", header + "\r\n\r\n" + text);
    return new Reply(plain.label(), body.getBytes(ISO_8859_1));
  }

  private static String field(String name) {
    return "Content-Disposition: form-data; name=\"" + name + "\"";
  }

  /** Each part has a character for each byte. */
  private static Reply reply(Trial t, String... parts) {
    String body =
        Stream.of(parts)
            .map(part -> DELIMITER + "\r\n" + part)
            .collect(Collectors.joining("", "", DELIMITER + "--\r\n"));
    return new Reply(t.oracle().label(t.mediaType()), body.substring(2).getBytes(ISO_8859_1));
  }
}
