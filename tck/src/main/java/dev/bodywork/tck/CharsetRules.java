package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.CHARSETS;
import static dev.bodywork.tck.Feature.LISTS;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.tck.Carrier.Leg;
import dev.bodywork.tck.internal.format.Format;
import feign.FeignException;
import java.io.IOException;
import java.lang.reflect.Type;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Generated text in other charsets, in both directions. */
final class CharsetRules {
  private static final List<String> NAMES =
      List.of(
          "ISO-8859-1",
          "windows-1252",
          "ISO-8859-15",
          "KOI8-R",
          "Shift_JIS",
          "UTF-16",
          "UTF-16LE",
          "UTF-8");

  /**
   * A stray, a cut, an overlong, a surrogate's and a too large sequence, a byte for a character.
   */
  static final List<String> NOT_UTF_8 =
      List.of(
          "\u0080",
          "\u00ff",
          "\u00e6\u009d",
          "\u00c0\u00af",
          "\u00ed\u00a0\u0080",
          "\u00f4\u0090\u0080\u0080");

  private CharsetRules() {}

  @Rule(
      id = "W27",
      says =
          "Under any declared charset, text is written in it or refused, and the next request is not.")
  static void written(Trial t) {
    boolean form = t.candidate().format() == Format.FORM;
    if (!form && t.candidate().format() != Format.MULTIPART) {
      t.requireText();
    }
    for (Charset charset : charsets(t.candidate().isText())) {
      List<String> texts = new ArrayList<>(textsIn(charset));
      texts.addAll(List.of("€", "\u0100", "a\uD83D\uDE00b"));
      t.carrier(t.noteType())
          .as(t.mediaType().withParameter("charset", charset.name()))
          .orRefused()
          .carries(t.notesOf(texts));
      t.carrier(t.noteType()).only(Leg.WRITE).carriesAsTheyAre(t.note(ValueRules.UNICODE));
    }
  }

  @Rule(id = "R31", says = "A reply of any length is read in its own charset, and the next is not.")
  static void read(Trial t) {
    t.requireText();
    for (Charset charset : charsets(true)) {
      for (Type type : bodies(t)) {
        List<Object> notes = t.notesOf(textsIn(charset));
        t.carrier(type)
            .from((tree, whim) -> recoded(t, tree, "", charset, "; charset=" + charset.name()))
            .carries(type == t.noteType() ? notes : List.of(notes));
      }
      t.carrier(t.noteType()).only(Leg.READ).carriesAsTheyAre(t.note(ValueRules.UNICODE));
    }
  }

  @Rule(
      id = "R32",
      needs = CHARSETS,
      says = "A byte-order mark counts however the reply arrives, and a later U+FEFF is text.")
  static void marks(Trial t) {
    List<Object> notes = t.notesOf(List.of("\uFEFFa\uFEFF", "é\uD83D\uDE00".repeat(4_000)));
    for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
      for (Type type : bodies(t)) {
        t.carrier(type)
            .from((tree, whim) -> recoded(t, tree, "\uFEFF", charset, "").byteByByte())
            .carries(type == t.noteType() ? notes : List.of(notes));
      }
    }
  }

  @Rule(
      id = "R33",
      needs = CHARSETS,
      says = "Invalid UTF-8 of any kind, early or late in a reply, is an error.")
  static void invalid(Trial t) throws IOException {
    Call call = t.get(Reply.none());
    for (int lead : List.of(0, 20_000)) {
      String body = new String(t.replyOf(t.note("a".repeat(lead) + "HERE")).body(), ISO_8859_1);
      for (String bytes : NOT_UTF_8) {
        for (String parameter : List.of("", "; charset=UTF-8")) {
          byte[] spoilt = body.replace("HERE", bytes).getBytes(ISO_8859_1);
          call.answered(
                  new Reply(t.mediaType().withoutParameters() + parameter, spoilt), t.noteType())
              .fails(FeignException.class);
        }
      }
    }
  }

  static Reply recoded(Trial t, Object tree, String mark, Charset charset, String parameter)
      throws IOException {
    String body = mark + new String(t.oracle().write(tree), UTF_8);
    return new Reply(t.mediaType().withoutParameters() + parameter, body.getBytes(charset));
  }

  /** A short and a long text, of letters that the charset has. */
  static List<String> textsIn(Charset charset) {
    String letters =
        "aéÿ¤€œж表ソ\uD83D\uDE00"
            .codePoints()
            .mapToObj(Character::toString)
            .filter(charset.newEncoder()::canEncode)
            .collect(Collectors.joining());
    return List.of(letters, letters.repeat(3_000));
  }

  private static List<Charset> charsets(boolean wideOnes) {
    return NAMES.stream()
        .filter(name -> Charset.isSupported(name) && (wideOnes || !name.startsWith("UTF-16")))
        .map(Charset::forName)
        .toList();
  }

  private static List<Type> bodies(Trial t) {
    return t.candidate().has(LISTS)
        ? List.of(t.noteType(), t.notesIn(List.class))
        : List.of(t.noteType());
  }
}
