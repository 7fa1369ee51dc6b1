package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.CONVENTIONS;
import static dev.bodywork.tck.Feature.STRICTNESS;
import static dev.bodywork.tck.Feature.XML_BINDING;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.MediaType;
import dev.bodywork.tck.internal.format.XmlOracle;
import dev.bodywork.tck.internal.value.Samples;
import dev.bodywork.tck.internal.value.Samples.ItemBean;
import dev.bodywork.tck.internal.value.Samples.NoteBean;
import dev.bodywork.tck.internal.value.Samples.Spaced;
import dev.bodywork.tck.internal.value.Shown;
import dev.bodywork.tck.internal.value.Trees;
import feign.FeignException;
import feign.codec.EncodeException;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** XML 1.0 with namespaces, and RFC 7303. */
final class XmlRules {
  private static final String LATIN_1 = "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>";

  private XmlRules() {}

  @Rule(
      id = "X01",
      says =
          "The bytes of a request agree with its XML declaration, so they can be read without the header.")
  static void declaration(Trial t) throws IOException {
    Object note = t.note("café");
    for (String parameter : List.of("", "; charset=ISO-8859-1")) {
      Call call = t.post(note).declaring(t.mediaType() + parameter);
      Optional<Sent> sent = call.sentUnlessRefused();
      if (sent.isPresent()) {
        Violation.unless(
            !t.oracle().refuses(sent.get().body(), MediaType.XML),
            call,
            "a document that is valid in the encoding it declares",
            sent.get());
        Violation.unlessEqual(
            call,
            Trees.flat(Trees.of(note)),
            Trees.flat(t.oracle().parse(sent.get().body(), MediaType.XML)));
      }
    }
  }

  @Rule(id = "X02", says = "With no charset in the Content-Type, the XML declaration names it.")
  static void declaredEncoding(Trial t) {
    t.get(new Reply(MediaType.XML, (LATIN_1 + note("café")).getBytes(ISO_8859_1)))
        .gives(t.note("café"));
  }

  @Rule(id = "X03", says = "The charset in the Content-Type overrides the XML declaration.")
  static void headerWins(Trial t) {
    t.get(new Reply("application/xml; charset=UTF-8", (LATIN_1 + note("café")).getBytes(UTF_8)))
        .gives(t.note("café"));
  }

  @Rule(id = "X04", says = "CDATA sections, character references and comments are read.")
  static void syntax(Trial t) {
    t.get(t.text(note("<![CDATA[<a>]]><!-- c -->&#233;&#x1F600;&amp;")))
        .gives(t.note("<a>é\uD83D\uDE00&"));
  }

  @Rule(id = "X05", says = "`text/xml` and `+xml` media types are XML.")
  static void aliases(Trial t) {
    for (String type : List.of("text/xml", "application/vnd.sample+xml")) {
      t.get(new Reply(type, note("x").getBytes(UTF_8))).gives(t.note("x"));
    }
  }

  @Rule(id = "X06", says = "An external entity is never resolved.")
  static void externalEntity(Trial t) throws IOException {
    String content = "content-of-the-file";
    URI file = t.file("entity.txt", content.getBytes(UTF_8)).toUri();
    Call call =
        t.get(t.text("<!DOCTYPE sample [<!ENTITY e SYSTEM \"" + file + "\">]>" + note("&e;")));
    String outcome;
    try {
      outcome = Shown.value(call.attempt());
    } catch (FeignException refused) {
      outcome = refused.toString();
    }
    Violation.unless(!outcome.contains(content), call, "nothing from the file", outcome);
  }

  @Rule(id = "X07", needs = STRICTNESS, says = "A document with a DTD is an error.")
  static void doctype(Trial t) {
    t.get(t.text("<!DOCTYPE sample [<!ENTITY e \"x\">]>" + note("&e;")))
        .fails(FeignException.class);
    t.get(t.text("<!DOCTYPE sample>" + note("x"))).fails(FeignException.class);
  }

  @Rule(id = "X08", says = "A character that XML cannot hold is an `EncodeException`.")
  static void illegalCharacters(Trial t) {
    for (String text : List.of("a\0b", "a\u001bb", "a\uFFFFb")) {
      t.post(t.note(text)).fails(EncodeException.class);
    }
  }

  @Rule(
      id = "X09",
      needs = STRICTNESS,
      says = "Anything but comments and white space after the root element is an error.")
  static void trailing(Trial t) {
    t.get(t.text(note("x") + "<!-- end -->\n")).gives(t.note("x"));
    t.get(t.text(note("x") + note("y"))).fails(FeignException.class);
    t.get(t.text(note("x") + "text")).fails(FeignException.class);
  }

  @Rule(
      id = "X10",
      needs = CONVENTIONS,
      says = "White space before the XML declaration is tolerated.")
  static void leadingSpace(Trial t) {
    t.get(t.text("\r\n  <?xml version=\"1.0\"?>" + note("x"))).gives(t.note("x"));
  }

  @Rule(
      id = "X11",
      needs = XML_BINDING,
      says = "Elements are written in the namespace that the class declares.")
  static void namespaceWritten(Trial t) throws IOException {
    Call call = t.post(spaced());
    Sent sent = call.sent();
    Element root = XmlOracle.root(sent.body(), sent.label());
    Node text = root.getElementsByTagNameNS(Samples.NAMESPACE, "text").item(0);
    boolean inNamespace = Samples.NAMESPACE.equals(root.getNamespaceURI()) && text != null;
    Violation.unless(inNamespace, call, "sample and text in " + Samples.NAMESPACE, sent);
  }

  @Rule(
      id = "X12",
      needs = XML_BINDING,
      says = "Elements are matched by namespace, whatever their prefix.")
  static void namespaceRead(Trial t) {
    for (String body :
        List.of(
            "<sample xmlns='NS'><text>x</text></sample>",
            "<p:sample xmlns:p='NS'><p:text>x</p:text></p:sample>")) {
      t.get(t.text(body.replace("NS", Samples.NAMESPACE)), Spaced.class).gives(spaced());
    }
  }

  @Rule(
      id = "X13",
      needs = XML_BINDING,
      says = "Another root element than the class declares is an error.")
  static void wrongRoot(Trial t) {
    t.get(t.text("<error><text>x</text></error>"), NoteBean.class).fails(FeignException.class);
    t.get(t.text("<sample xmlns='urn:other'/>"), Spaced.class).fails(FeignException.class);
  }

  @Rule(id = "X14", needs = XML_BINDING, says = "A class without `@XmlRootElement` is carried.")
  static void rootless(Trial t) throws IOException {
    t.carries(ItemBean.of("s", 2));
  }

  private static String note(String text) {
    return "<sample><text>" + text + "</text><count>42</count><done>true</done></sample>";
  }

  private static Spaced spaced() {
    Spaced spaced = new Spaced();
    spaced.text = "x";
    return spaced;
  }
}
