package dev.bodywork.tck;

import static dev.bodywork.tck.Saboteur.JSON;
import static dev.bodywork.tck.SoundJson.MAPPER;

import java.util.Map;

/** Faults that only an unusual or a bad reply shows. */
final class ReplyFaults {
  private ReplyFaults() {}

  static void addTo(Map<String, Specimen> faults) {
    unusual(faults);
    bad(faults);
  }

  private static void unusual(Map<String, Specimen> faults) {
    faults.put("V37", JSON.reads("\\+05:45", "Z"));
    faults.put("R31", JSON.label(label -> label.replace("8859-15", "8859-1")));
    faults.put("R32", JSON.reads("\u00ef\u00bb\u00bf", ""));
    faults.put("R33", JSON.reads("\u00c0\u00af", "/"));
    faults.put("R34", JSON.reads("E\\+", "E-"));
    faults.put(
        "R35",
        JSON.decoder(
            (response, type) -> {
              Integer length = response.body().length();
              byte[] bytes =
                  length == null
                      ? response.body().asInputStream().readAllBytes()
                      : new byte[length];
              int count =
                  length == null ? bytes.length : response.body().asInputStream().read(bytes);
              return MAPPER.readValue(bytes, 0, count, MAPPER.constructType(type));
            }));
    faults.put("R36", JSON.failing(response -> response.status() > 201));
    faults.put("R37", JSON.reads("text2", "text"));
    faults.put("R38", JSON.reads("\"010\"", "8"));
    faults.put("R53", JSON.reads("^\\{\"TEXT\"(.*),\"text\":\"x\"", "{\"text\"$1"));
    faults.put("R40", JSON.reads("^\\{", "{\"rank\":0,"));
  }

  private static void bad(Map<String, Specimen> faults) {
    faults.put("R41", JSON.swallowing());
    faults.put("R42", JSON.reads("^(\\[.*})$", "$1]"));
    faults.put("R43", JSON.reads("4294967297", "1"));
    faults.put("R44", JSON.reads("\"quantity\":\"many\"", "\"quantity\":0"));
    faults.put("R45", JSON.reads("\"maybe\"", "false"));
    faults.put("R46", JSON.reads("\"UNHEARD_OF\"", "null"));
    faults.put("R47", JSON.reads("2023-02-29", "2023-02-28"));
    faults.put("R48", JSON.swallowing());
    faults.put("R49", JSON.reads(" {9000}.*", ""));
    faults.put("R52", JSON.reads("^\\[(.*?}).*", "$1"));
    faults.put("R50", JSON.swallowing());
  }
}
