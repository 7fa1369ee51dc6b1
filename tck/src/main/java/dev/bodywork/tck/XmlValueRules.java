package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.CONVENTIONS;
import static dev.bodywork.tck.Feature.NESTING;
import static dev.bodywork.tck.Feature.STRICTNESS;
import static dev.bodywork.tck.Feature.UNKNOWN_PROPERTIES;
import static dev.bodywork.tck.Feature.XML_BINDING;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.MediaType;
import dev.bodywork.tck.Carrier.Leg;
import dev.bodywork.tck.internal.format.XmlOracle;
import dev.bodywork.tck.internal.value.BeanSamples.BlobBean;
import dev.bodywork.tck.internal.value.BeanSamples.MaybeBean;
import dev.bodywork.tck.internal.value.BeanSamples.ReadingBean;
import dev.bodywork.tck.internal.value.BeanSamples.StampBean;
import dev.bodywork.tck.internal.value.BeanSamples.WidthsBean;
import dev.bodywork.tck.internal.value.Generator;
import dev.bodywork.tck.internal.value.Members;
import dev.bodywork.tck.internal.value.Samples;
import dev.bodywork.tck.internal.value.Samples.ItemBean;
import dev.bodywork.tck.internal.value.Samples.NoteBean;
import dev.bodywork.tck.internal.value.Samples.Order;
import dev.bodywork.tck.internal.value.Samples.OrderBean;
import dev.bodywork.tck.internal.value.Samples.Spaced;
import dev.bodywork.tck.internal.value.Shown;
import dev.bodywork.tck.internal.value.Texts;
import dev.bodywork.tck.internal.value.Trees;
import dev.bodywork.tck.internal.value.XmlSamples.Labelled;
import dev.bodywork.tck.internal.value.XmlSamples.Mapped;
import dev.bodywork.tck.internal.value.XmlSamples.Stock;
import feign.FeignException;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/** Generated XML: attributes, schema types, and documents that are not what they seem. */
final class XmlValueRules {
  private static final String NOTE =
      "<sample><text>x</text><count>42</count><done>true</done></sample>";
  private static final String XSI = " xmlns:i='http://www.w3.org/2001/XMLSchema-instance'";

  private XmlValueRules() {}

  @Rule(
      id = "X15",
      needs = XML_BINDING,
      says =
          "Any text is carried as an element's own content, and in an attribute; a tab there needs STRICTNESS.")
  static void attributes(Trial t) {
    List<Object> values =
        t.generator()
            .withTexts(Texts.awkward().stream().flatMap(text -> Stream.of(text, text)).toList())
            .values(Labelled.class, 0);
    boolean tabs = t.candidate().has(STRICTNESS);
    t.carrier(Labelled.class)
        .only(Leg.WRITE)
        .parsedBy(XmlValueRules::labelled)
        .carries(
            values.stream()
                .filter(each -> tabs || String.valueOf(((Labelled) each).label).indexOf('\t') < 0)
                .toList());
    t.carrier(Labelled.class)
        .from((tree, whim) -> t.text(labelled((Map<?, ?>) tree)))
        .carries(values);
  }

  @Rule(
      id = "X16",
      needs = XML_BINDING,
      says =
          "The root's name, renamed, wrapped, nil and transient properties, and renamed constants are as declared.")
  static void annotations(Trial t) throws IOException {
    Mapped mapped = new Mapped();
    mapped.name = "n";
    mapped.tags = List.of("b", "a");
    mapped.stock = Stock.SOLD_OUT;
    if (t.readable(Mapped.class)) {
      String body =
          "<sample"
              + XSI
              + "><Full-Name>n</Full-Name><tags><tag>b</tag><tag>a</tag></tags>"
              + "<remark i:nil='true'/><stock>sold-out</stock><secret>s</secret></sample>";
      t.get(t.text(body), Mapped.class).gives(mapped);
    }
    if (t.writable(Mapped.class)) {
      mapped.secret = "s";
      Call call = t.post(mapped);
      Sent sent = call.sent();
      Object meant =
          Map.of(
              "Full-Name",
              "n",
              "tags",
              Map.of("tag", mapped.tags),
              "remark",
              "",
              "stock",
              "sold-out");
      Violation.unlessEqual(call, Trees.flat(meant), Trees.flat(t.parsed(call, sent)));
      Violation.unlessEqual(
          call, Samples.ROOT, XmlOracle.root(sent.body(), sent.label()).getLocalName());
      Violation.unless(sent.raw().matches("(?s).*:nil=.(true|1).*"), call, "a nil remark", sent);
    }
  }

  @Rule(
      id = "X17",
      needs = XML_BINDING,
      says =
          "Any number, constant and `byte[]` is carried, and read in the other forms of XML Schema.")
  static void schemaTypes(Trial t) {
    for (Class<?> type : List.of(ReadingBean.class, WidthsBean.class, BlobBean.class)) {
      t.carrier(type).carriesGenerated();
    }
    t.get(t.text(NOTE.replace("42", "\n  +042 ").replace("true", " 1\n")), NoteBean.class)
        .gives(new NoteBean().fill("x", 42, true));
    t.get(t.text(NOTE.replace("true", "0")), NoteBean.class)
        .gives(new NoteBean().fill("x", 42, false));
  }

  @Rule(
      id = "X18",
      says = "Each character that XML cannot hold is an `EncodeException`, wherever it stands.")
  static void illegal(Trial t) {
    Call call = t.post(t.note(""));
    for (String text : Texts.controls()) {
      call.body(t.note(text), t.noteType()).refuses();
    }
    call.body(t.note(Texts.letters(20_000) + "\b"), t.noteType()).refuses();
    if (t.candidate().has(NESTING)) {
      t.post(
              Members.with(
                  Generator.plain(t.sample(Order.class, OrderBean.class)),
                  "tags",
                  List.of("a", "\b")))
          .refuses();
    }
    if (t.candidate().has(XML_BINDING)) {
      t.post(Members.with(Generator.plain(Labelled.class), "label", "\b")).refuses();
    }
  }

  @Rule(
      id = "X19",
      needs = STRICTNESS,
      says = "A document that one lost, added or changed character makes malformed is an error.")
  static void slips(Trial t) {
    Slips.refused(t, NOTE.replace(">x<", ">&lt;&#65;<"), t.noteType(), "<&\u0001");
    for (String text : List.of("&nbsp;", "&#0;", "&#xD800;", "<u:a/>", "<!-- a -- b -->")) {
      t.get(t.text(NOTE.replace(">x<", ">" + text + "<"))).fails(FeignException.class);
    }
  }

  @Rule(id = "X20", says = "No external DTD, parameter entity or XInclude is read.")
  static void inclusions(Trial t) throws IOException {
    String content = "content-of-the-file";
    URI dtd = t.file("entities.dtd", ("<!ENTITY e \"" + content + "\">").getBytes(UTF_8)).toUri();
    String uses = NOTE.replace(">x<", ">&e;<");
    String include =
        "><i:include xmlns:i='http://www.w3.org/2001/XInclude' parse='text' href='" + dtd + "'/><";
    for (String body :
        List.of(
            "<!DOCTYPE sample SYSTEM \"" + dtd + "\">" + uses,
            "<!DOCTYPE sample [<!ENTITY % p SYSTEM \"" + dtd + "\">%p;]>" + uses,
            NOTE.replace(">x<", include))) {
      Call call = t.get(t.text(body));
      String outcome;
      try {
        outcome = Shown.value(call.attempt());
      } catch (FeignException refused) {
        outcome = refused.toString();
      }
      Violation.unless(!outcome.contains(content), call, "nothing from the file", outcome);
    }
  }

  @Rule(id = "X21", says = "A declaration names the encoding in either quotes and any letter case.")
  static void encodings(Trial t) {
    Map<String, String> declarations =
        Map.of(
            "windows-1252",
            " encoding='WINDOWS-1252'",
            "ISO-8859-15",
            "\n  encoding = \"iso-8859-15\" standalone='yes' ",
            "UTF-16",
            " encoding=\"UTF-16\"");
    new TreeMap<>(declarations)
        .forEach(
            (name, declaration) -> {
              String body =
                  "<?xml version='1.0'" + declaration + "?>" + NOTE.replace(">x<", ">5 €<");
              t.get(new Reply(MediaType.XML, body.getBytes(Charset.forName(name))))
                  .gives(t.note("5 €"));
            });
    String text = "é encoding=\"ISO-8859-1\"";
    t.get(t.text(NOTE.replace(">x<", ">" + text + "<"))).gives(t.note(text));
  }

  @Rule(
      id = "X22",
      needs = {XML_BINDING, UNKNOWN_PROPERTIES},
      says =
          "An attribute, or an element of another namespace, is never taken for an element of the same name.")
  static void namesakes(Trial t) {
    NoteBean note = new NoteBean().fill("x", 42, true);
    t.get(
            t.text(
                NOTE.replace("<sample>", "<sample text='no' lang='en'>")
                    .replace("<count>", "<count unit='kg'>")),
            NoteBean.class)
        .gives(note);
    t.get(
            t.text(NOTE.replace("</sample>", "<text xmlns='urn:other'>no</text></sample>")),
            NoteBean.class)
        .givesOrFails(note);
  }

  @Rule(
      id = "X23",
      needs = {XML_BINDING, STRICTNESS, CONVENTIONS},
      says = "A document of which nothing matches, or a child in the wrong namespace, is an error.")
  static void nothingMatches(Trial t) {
    t.get(t.text("<Error><Code>Busy</Code></Error>"), ItemBean.class).fails(FeignException.class);
    t.get(
            t.text("<p:sample xmlns:p='" + Samples.NAMESPACE + "'><text>x</text></p:sample>"),
            Spaced.class)
        .fails(FeignException.class);
  }

  @Rule(
      id = "X24",
      needs = {XML_BINDING, STRICTNESS, CONVENTIONS},
      says = "A date or an `Optional` is carried or refused, never written as an empty element.")
  static void unmappedTypes(Trial t) {
    for (Class<?> type : List.of(StampBean.class, MaybeBean.class)) {
      t.carrier(type).orRefused().carriesGenerated();
    }
  }

  @Rule(
      id = "X25",
      needs = {XML_BINDING, STRICTNESS},
      says = "An unknown constant, a word for a fraction, and too much for a `short` are errors.")
  static void badScalars(Trial t) throws IOException {
    BadReplyRules.badScalars(t);
  }

  @Rule(
      id = "X26",
      needs = {XML_BINDING, STRICTNESS, CONVENTIONS},
      says =
          "A bad number in an attribute, a repeated element, and text where elements belong are errors.")
  static void misplaced(Trial t) {
    for (String count : List.of("many", "1 2")) {
      t.get(t.text("<sample count='" + count + "'>x</sample>"), Labelled.class)
          .fails(FeignException.class);
    }
    t.get(t.text(NOTE.replace("<done>", "<count>7</count><done>")), NoteBean.class)
        .fails(FeignException.class);
    t.get(t.text("<sample><id>a</id><first>text</first></sample>"), OrderBean.class)
        .fails(FeignException.class);
  }

  private static String labelled(Map<?, ?> tree) {
    return "<sample count='%s' label=\"%s\">%s</sample>"
        .formatted(tree.get("count"), escaped(tree.get("label")), escaped(tree.get("text")));
  }

  private static Object labelled(Call call, Sent sent) {
    try {
      Element root = XmlOracle.root(sent.body(), sent.label());
      return Map.of(
          "label",
          root.hasAttribute("label") ? root.getAttribute("label") : List.of(),
          "count",
          root.getAttribute("count"),
          "text",
          root.getTextContent());
    } catch (IOException e) {
      throw new Violation(call, "a well-formed body", e.getMessage() + " in " + sent, e);
    }
  }

  private static String escaped(@Nullable Object text) {
    return String.valueOf(text)
        .codePoints()
        .mapToObj(
            point ->
                "<>&\"\t\r\n".indexOf(point) < 0 ? Character.toString(point) : "&#" + point + ";")
        .collect(Collectors.joining());
  }
}
