package dev.bodywork.tck;

import static dev.bodywork.tck.Saboteur.FORM;
import static dev.bodywork.tck.Saboteur.JSON;
import static dev.bodywork.tck.Saboteur.MULTIPART;
import static dev.bodywork.tck.Saboteur.XML;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.tck.internal.format.XmlOracle;
import dev.bodywork.tck.internal.value.Samples;
import dev.bodywork.tck.internal.value.Samples.Frozen;
import dev.bodywork.tck.internal.value.Samples.ItemBean;
import dev.bodywork.tck.internal.value.Samples.Note;
import feign.Request;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A fault for each rule on JSON, XML, forms and multipart. */
final class FormatFaults {
  private FormatFaults() {}

  static void addTo(Map<String, Specimen> faults) {
    json(faults);
    xml(faults);
    form(faults);
    multipart(faults);
    multipartCodecs(faults);
  }

  private static void json(Map<String, Specimen> faults) {
    faults.put("J01", JSON.writes("42", "\"42\""));
    faults.put("J02", JSON.writes("\\\\u001F", "\u001f"));
    faults.put("J03", JSON.reads("\\\\ude00", "?"));
    faults.put("J04", JSON.reply(body -> body.lines().findFirst().orElse("")));
    faults.put(
        "J05", JSON.failing(response -> !Saboteur.labelOf(response).equals("application/json")));
    faults.put("J06", JSON.reads("null", "{}"));
    faults.put("J07", JSON.reads("9223372036854775808", "9223372036854775807"));
    faults.put("J08", JSON.reply(body -> String.valueOf(descend(body, 0))));
    faults.put("J09", JSON.reads("(\\d+)", "$1.0"));
    faults.put("J10", JSON.value(value -> List.copyOf(((Map<?, ?>) value).values())));
    faults.put("J11", JSON.writes("\"NaN\"", "NaN"));
    faults.put("J12", JSON.reads("}.*", "}"));
    faults.put("J13", JSON.reads("'", "\""));
    faults.put("J14", JSON.reads("\\.5", ""));
    faults.put("J15", JSON.writes("<", "\\\\u003c"));
    faults.put("J16", JSON.writes("\\{", "{\"text\":null,"));
    faults.put("J17", JSON.writes("\"note\":null", ""));
  }

  private static void xml(Map<String, Specimen> faults) {
    faults.put("X01", XML.writes("ISO-8859-1", "UTF-8"));
    faults.put("X02", XML.label(label -> "application/xml; charset=UTF-8"));
    faults.put("X03", XML.label(label -> "application/xml"));
    faults.put("X04", XML.reads("<!\\[CDATA\\[.*?]]>", ""));
    faults.put("X05", XML.failing(response -> Saboteur.labelOf(response).contains("+xml")));
    faults.put("X06", XML.reply(FormatFaults::resolveEntity));
    faults.put("X07", XML.reads("<!DOCTYPE sample>", ""));
    faults.put("X08", XML.neverRefusing("<sample><text>ab</text></sample>"));
    faults.put("X09", XML.reads("</sample>.*", "</sample>"));
    faults.put(
        "X10",
        XML.decoder(
            (response, type) ->
                XmlOracle.root(Saboteur.bytesOf(response).getBytes(UTF_8), MediaType.XML)));
    faults.put("X11", XML.writes(Samples.NAMESPACE, "urn:other"));
    faults.put("X12", XML.reads("p:text", "text"));
    faults.put("X13", XML.reads("error>", "sample>"));
    faults.put("X14", XML.value(value -> value instanceof ItemBean ? "" : value));
  }

  private static void form(Map<String, Specimen> faults) {
    faults.put("F01", FORM.writes("tags", "tags%5B%5D"));
    faults.put("F02", FORM.writes("%2C", ","));
    faults.put("F03", FORM.writes("\\+", "%20"));
    faults.put("F04", FORM.writes("%09", "\t"));
    faults.put("F05", FORM.request(template -> template.body("tags=one&tags=two")));
    faults.put("F06", FORM.writes("ids=1&ids=2", "ids=%5BI%401b6d"));
    faults.put("F07", FORM.writes("%7E", "~"));
    faults.put("F08", FORM.writes("%26", "&"));
    faults.put("F09", FORM.body(body -> URLDecoder.decode(body, UTF_8)));
    faults.put("F10", FORM.value(value -> new TreeMap<>((Map<?, ?>) value)));
    faults.put("F11", FORM.writes("&", "&&"));
    faults.put("F12", FORM.value(value -> value instanceof Frozen ? Map.of() : value));
    faults.put("F13", FORM.writes("%5B0%5D", ""));
    faults.put("F14", FORM.writes("%2B08%3A00", "%2B08%3A00%5BAsia%2FShanghai%5D"));
    faults.put(
        "F15",
        FORM.encoder(
            (value, type, template) ->
                FORM.sound().encode(value, type, template.method(Request.HttpMethod.POST))));
    faults.put("F16", FORM.reads("\\+", "%2B"));
    faults.put("F17", FORM.reads("&b&", "&"));
    faults.put("F18", FORM.label(label -> MediaType.FORM.toString()));
  }

  private static void multipart(Map<String, Specimen> faults) {
    faults.put("M01", MULTIPART.writes("\r\n", "\n"));
    faults.put(
        "M02",
        MULTIPART.request(
            template ->
                template.header(
                    "Content-Type",
                    template.headers().get("Content-Type").iterator().next() + "; charset=UTF-8")));
    faults.put("M05", MULTIPART.writes("\u0089", "?"));
    faults.put("M06", MULTIPART.writes("filename=\"img\"", "filename=\"null\""));
    faults.put("M07", MULTIPART.writes("image/png", "application/octet-stream"));
    faults.put("M08", MULTIPART.writes("name=\"doc\"", "name=\"doc[]\""));
    faults.put("M09", MULTIPART.neverRefusing(""));
    faults.put("M10", MULTIPART.writes("%0D%0A", "\r\n"));
    faults.put("M11", MULTIPART.writes("%22", "\\\\\""));
    faults.put("M12", MULTIPART.writes("[^\\x00-\\x7f]", "?"));
    faults.put("M13", everyField(String::valueOf));
    faults.put("M14", MULTIPART.writes("one|two", "\"$0\""));
    faults.put("M15", MULTIPART.writes("\\|", "%7C"));
    faults.put("M16", everyField(field -> field instanceof Note ? null : field));
    faults.put("M17", everyField(field -> ((List<?>) field).get(0)));
    faults.put("M18", everyField(String::valueOf));
    faults.put("M22", MULTIPART.reply(body -> body.startsWith("--") ? body : ""));
    faults.put("M23", MULTIPART.reads("; charset=ISO-8859-1", ""));
  }

  private static void multipartCodecs(Map<String, Specimen> faults) {
    faults.put("M03", boundaries(() -> Long.toHexString(System.currentTimeMillis())));
    faults.put("M04", boundaries(() -> "always-the-same"));
    faults.put("M19", fileParts(FormatFaults::buffered));
    faults.put(
        "M20", fileParts(file -> Payload.oneShot(file.mediaType(), file.length(), file::writeTo)));
    AtomicInteger calls = new AtomicInteger();
    faults.put(
        "M21",
        fileParts(
            file ->
                calls.incrementAndGet() % 2 == 0
                    ? file.withMediaType(MediaType.OCTET_STREAM)
                    : file));
  }

  private static Specimen everyField(UnaryOperator<Object> fault) {
    return MULTIPART.value(
        value -> {
          Map<Object, Object> changed = new LinkedHashMap<>((Map<?, ?>) value);
          changed.replaceAll((name, field) -> fault.apply(field));
          return changed;
        });
  }

  static Specimen boundaries(Supplier<String> boundaries) {
    return Specimen.of(
        MULTIPART.sound(),
        new SoundMultipart() {
          @Override
          String boundary() {
            return boundaries.get();
          }
        });
  }

  static Specimen fileParts(UnaryOperator<Payload> fault) {
    return Specimen.of(
        MULTIPART.sound(),
        new SoundMultipart() {
          @Override
          Payload filePart(Payload file) {
            return fault.apply(file);
          }
        });
  }

  static Payload buffered(Payload file) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    try {
      file.writeTo(all);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Payload.of(all.toByteArray(), file.mediaType());
  }

  /** The file is the one that the rule has just made. */
  private static String resolveEntity(String body) {
    try {
      String content = Files.readString(Path.of(URI.create(body.split("\"")[1])));
      return body.substring(body.indexOf("<sample>")).replace("&e;", content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Recurses for each character, as a careless parser does for each level. */
  private static int descend(String body, int level) {
    return level == body.length() ? 0 : 1 + descend(body, level + 1) + descend("", 0);
  }
}
