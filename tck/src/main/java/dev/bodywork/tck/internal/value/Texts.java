package dev.bodywork.tck.internal.value;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Text that codecs get wrong. All of it is legal in XML, but for {@link #controls}. None begins
 * with U+FEFF, which is a byte-order mark at the start of a part.
 */
public final class Texts {
  /** What some parser, template or spreadsheet takes for more than text. */
  private static final List<String> SYNTAX =
      words(
          """
          null NULL nil None undefined ~ true false True yes no on off NaN Infinity -0 0 1 -1 +1 007
          1.0 1.50 1e3 0x1F 1_000 1,5 .5 12345678901234567890 2024-02-29 2024-02-29T12:00:00+01:00
          12:30 [] {} [1] {"a":1} "a" 'a' "" ",  ": ,] ,} ":null }{ ][ \\\\ \\" \\n \\u0041 \\/ C:\\new
          /*a*/ //a </a> <a/> <a>b</a> <!--a--> <?a?> <![CDATA[a]]> ]]> &amp; &lt; &amp;lt; &#65;
          &nbsp; %41 %2541 %20 %2B %zz 100% a+b a=b&c=d a;b a,b a|b a.b a[0] a[] ${a} {a} {{a}} $1 %s
          =A1+1 @a #a -- --a-- --- ... a:b a/b/../c http://a.example/?b#c YQ== data:a [DONE] \\N N/A
          MiXeD_case-Text @type $ref class password
          """);

  /** White space, invisible marks, and what folding or normalising would change. */
  private static final List<String> MARKS =
      List.of(
          " ",
          "  ",
          "\t",
          "\n",
          "\r",
          "\r\n",
          "\n\r",
          "\n\n",
          "\r\n\r\n",
          "\r\n--",
          " \n ",
          ", ",
          ": ",
          " #",
          "- ",
          "\u007f",
          "\u0080",
          "\u0085",
          "\u009f",
          "\u00a0",
          "\u00ad",
          "ÿ",
          "é",
          "e\u0301",
          "\u212b",
          "\ufb01",
          "ß",
          "İı",
          "Ã©",
          "€",
          "\u07ff\u0800",
          "\u2028",
          "\u2029",
          "\u200b",
          "\u200d",
          "\u202e",
          "\u3000",
          "“a”",
          "\uff11\uff21",
          "\u0663",
          "東京",
          "\ud7ff\ue000",
          "a\ufeff",
          "\ufffd",
          "\ud800\udc00",
          "\ud83d\ude00",
          "\ud840\udc0b",
          "\udbff\udffd");

  private static final List<String> PIECES =
      Stream.of(SYNTAX, MARKS, each("!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~".codePoints()))
          .flatMap(List::stream)
          .toList();

  private static final int BLOCK = 4096;

  private Texts() {}

  /** Each awkward piece alone, and at the start, in the middle and at the end of other text. */
  public static List<String> awkward() {
    return PIECES.stream().flatMap(Texts::placed).toList();
  }

  /** The same for each character that XML cannot hold, but for half a surrogate pair. */
  public static List<String> controls() {
    IntStream points = IntStream.concat(IntStream.range(0, ' '), IntStream.of(0xfffe, 0xffff));
    return each(points.filter(point -> !isOrdinary(point))).stream()
        .flatMap(Texts::placed)
        .toList();
  }

  /** The whole of the first plane and some of each other, in blocks. */
  public static List<String> everyCharacter() {
    IntStream higher = IntStream.iterate(0x10000, point -> point < 0x110000, point -> point + 257);
    int[] points =
        IntStream.concat(IntStream.range(0, 0x10000), higher).filter(Texts::isOrdinary).toArray();
    return IntStream.iterate(0, start -> start < points.length, start -> start + BLOCK)
        .mapToObj(start -> new String(points, start, Math.min(BLOCK, points.length - start)))
        .toList();
  }

  /** Letters with no short period, so that a lost, repeated or moved piece shows. */
  public static String letters(int length) {
    char[] letters = new char[length];
    Random random = new Random(length);
    for (int i = 0; i < length; i++) {
      letters[i] = (char) ('a' + random.nextInt(26));
    }
    return new String(letters);
  }

  public static String random(Random random) {
    StringBuilder text = new StringBuilder();
    for (int left = 1 + random.nextInt(4); left > 0; left--) {
      int point = random.nextInt(random.nextBoolean() ? 0x250 : 0x20000);
      switch (random.nextInt(4)) {
        case 0 -> text.append(Integer.toString(random.nextInt(100_000), Character.MAX_RADIX));
        case 1 -> text.appendCodePoint(isOrdinary(point) && point != 0xfeff ? point : 'Z');
        default -> text.append(PIECES.get(random.nextInt(PIECES.size())));
      }
    }
    return text.toString();
  }

  private static Stream<String> placed(String piece) {
    return Stream.of(piece, piece + "a" + piece + piece + "B" + piece);
  }

  private static boolean isOrdinary(int point) {
    boolean surrogate = point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE;
    return point < ' ' ? "\t\n\r".indexOf(point) >= 0 : !surrogate && (point & 0xfffe) != 0xfffe;
  }

  private static List<String> each(IntStream points) {
    return points.mapToObj(Character::toString).toList();
  }

  private static List<String> words(String text) {
    return List.of(text.strip().split("\\s+", -1));
  }
}
