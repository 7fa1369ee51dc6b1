package dev.bodywork.tck;

import dev.bodywork.tck.internal.format.Oracle;
import feign.FeignException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;

/** The bodies that are one character away from a sound one. */
final class Slips {
  private Slips() {}

  /** The codec must refuse each that the oracle refuses. The first character is left alone. */
  static void refused(Trial t, String sound, Type type, String characters) {
    Oracle oracle = t.oracle();
    Call call = t.get(t.text(sound), type);
    call.result("a value");
    for (int at = 1; at < sound.length(); at++) {
      String before = sound.substring(0, at);
      List<String> slips = new ArrayList<>(List.of(before + sound.substring(at + 1)));
      for (String each : characters.split("", 0)) {
        slips.add(before + each + sound.substring(at));
        slips.add(before + each + sound.substring(at + 1));
      }
      for (String slip : slips) {
        Reply reply = t.text(slip);
        if (oracle.refuses(reply.body(), reply.label())) {
          call.answered(reply, type).fails(FeignException.class);
        }
      }
    }
  }
}
