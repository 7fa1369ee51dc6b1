package dev.bodywork.tck;

import static dev.bodywork.tck.Saboteur.FORM;
import static dev.bodywork.tck.Saboteur.MULTIPART;

import dev.bodywork.Payload;
import java.io.IOException;
import java.io.OutputStream;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** A fault for each rule on generated forms and multiparts. */
final class FieldFaults {
  private FieldFaults() {}

  static void addTo(Map<String, Specimen> faults) {
    form(faults);
    parts(faults);
    partsOfReplies(faults);
  }

  private static void form(Map<String, Specimen> faults) {
    faults.put("F19", FORM.writes("&m=(?=&)", ""));
    faults.put("F20", FORM.writes("3%2C1%2C1", "3%2C1"));
    faults.put("F21", FORM.neverRefusing("a=1%2C2%2C3"));
    faults.put("F22", FORM.writes("%5B%5D", ""));
    faults.put(
        "F23",
        FORM.value(
            Distortion.deep(ZonedDateTime.class, at -> at.withZoneSameInstant(ZoneOffset.UTC))));
    faults.put("F24", FORM.writes("%40", "@"));
    faults.put("F25", FORM.writes("%5B1(\\d\\d)%5D", "%5B$1%5D"));
    faults.put("F26", FORM.reads("&tags=a", ""));
    faults.put("F27", FORM.reads("%$", ""));
    faults.put("F28", FORM.reads("&text=b", ""));
  }

  private static void parts(Map<String, Specimen> faults) {
    faults.put("M24", MULTIPART.writes("name=\"z\"", "$0; filename=\"z\""));
    faults.put("M25", MULTIPART.writes("3,1,1", "1,1,3"));
    faults.put("M26", MULTIPART.writes("A\\.b", "A_b"));
    faults.put("M27", MULTIPART.writes("(:\\d\\d)\\.\\d+", "$1"));
    faults.put("M28", MULTIPART.writes("a\r\n\r\n--", "a\r\n--"));
    faults.put("M29", MULTIPART.writes("My Photo", "My+Photo"));
    faults.put("M30", MULTIPART.writes("; charset=ISO-8859-1", ""));
    faults.put(
        "M31",
        FormatFaults.fileParts(
            file ->
                Payload.oneShot(file.mediaType(), file.length(), out -> copyQuietly(file, out))));
    faults.put(
        "M32",
        FormatFaults.fileParts(
            file ->
                Payload.repeatable(
                    file.mediaType(), file.length(), out -> copyQuietly(file, out))));
    faults.put("M33", MULTIPART.writes(":false", ":true"));
    faults.put("M43", MULTIPART.writes("a%0Ab", "a\nb"));
    faults.put("M40", FormatFaults.fileParts(FormatFaults::buffered));
    faults.put("M41", MULTIPART.writes("application/octet-stream", "text/plain"));
    AtomicInteger calls = new AtomicInteger();
    faults.put(
        "M34", FormatFaults.boundaries(() -> "one-of-a-few-" + calls.incrementAndGet() % 256));
  }

  private static void partsOfReplies(Map<String, Specimen> faults) {
    faults.put("M35", MULTIPART.label(label -> label.replace("+", " ")));
    faults.put("M36", MULTIPART.reads("\u00ff", "?"));
    faults.put(
        "M37",
        MULTIPART.reads(
            "(\"tags\")(\r\n\r\n)", "$1\r\nContent-Type: text/plain; charset=ISO-8859-1$2"));
    faults.put("M38", MULTIPART.reads("\u0080", "?"));
    faults.put("M42", MULTIPART.reads("==\r\nYg==", "=="));
    faults.put("M39", MULTIPART.reads("(\\S{76})\r\n\\S{76}", "$1"));
  }

  private static void copyQuietly(Payload file, OutputStream out) {
    try {
      file.writeTo(out);
    } catch (IOException | IllegalStateException swallowed) {
      // This is the fault.
    }
  }
}
