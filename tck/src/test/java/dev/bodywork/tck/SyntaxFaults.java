package dev.bodywork.tck;

import static dev.bodywork.tck.Saboteur.JSON;
import static dev.bodywork.tck.Saboteur.XML;

import java.util.Map;

/** A fault for each rule on generated JSON and XML. */
final class SyntaxFaults {
  private SyntaxFaults() {}

  static void addTo(Map<String, Specimen> faults) {
    faults.put("J18", JSON.result(Distortion.deep(Boolean.class, String::valueOf)));
    faults.put("J19", JSON.reads("\"tags\":null", "\"tags\":[]"));
    faults.put("J20", JSON.reads(",]", "]"));
    faults.put("J21", JSON.reads("\\[1,2]", "1"));
    faults.put("J22", JSON.writes(",\"\\w+\":null}}", "}}"));
    faults.put("J23", JSON.result(value -> value.equals(false) ? null : value));
    faults.put("J24", JSON.reads("(\\d{25})", "$1.0"));
    faults.put("J25", JSON.reads(",\"text\":\"x\"", ""));
    faults.put("X15", XML.writes("&#(10|xA);", "\n"));
    faults.put("X16", XML.writes("sold-out", "SOLD_OUT"));
    faults.put("X17", XML.reads(">0</done", ">true</done"));
    faults.put("X18", XML.value(Distortion.deep(String.class, text -> text.replace("\f", ""))));
    faults.put("X19", XML.reads("&nbsp;", " "));
    faults.put("X20", XML.reads("<i:include.*?/>", "content-of-the-file"));
    faults.put("X21", XML.reads("'WINDOWS-1252'", "'ISO-8859-1'"));
    faults.put("X22", XML.reads(" xmlns='urn:other'", ""));
    faults.put("X23", XML.reads("<Code>Busy</Code>", ""));
    faults.put("X24", XML.neverRefusing("<sample><at/><day/></sample>"));
    faults.put("X26", XML.reads("<count>7</count>", ""));
    faults.put("X25", XML.reads("UNHEARD_OF", "HIGH"));
  }
}
