package dev.bodywork.tck.internal.format;

import dev.bodywork.tck.internal.value.Samples;
import dev.bodywork.tck.internal.value.Trees;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a tree in any of the ways that XML 1.0 allows. */
final class XmlText {
  private static final Map<Integer, String> ENTITIES =
      Map.of(
          (int) '<',
          "lt",
          (int) '>',
          "gt",
          (int) '&',
          "amp",
          (int) '"',
          "quot",
          (int) '\'',
          "apos");

  private final StringBuilder xml = new StringBuilder();
  private final Whim whim;

  XmlText(Whim whim) {
    this.whim = whim;
  }

  String document(Object tree) {
    xml.append(
        whim.of(
            "",
            "<?xml version=\"1.0\"?>",
            "<?xml version='1.0' encoding='utf-8' standalone='yes' ?>"));
    between();
    element(Samples.ROOT, whim.reordered(tree));
    return xml.toString();
  }

  private void element(Object name, @Nullable Object tree) {
    if (tree instanceof List<?> list) {
      list.forEach(each -> element(name, each));
    } else if ("".equals(tree) && whim.oneIn(2)) {
      xml.append('<').append(name).append(whim.of("/>", " />"));
    } else if (tree != null) {
      xml.append('<').append(name).append(whim.of(">", ">", " >", "\n>", " xmlns:u='urn:unused'>"));
      if (tree instanceof Map<?, ?> members) {
        members.forEach(this::member);
      } else {
        text(Trees.text(tree));
      }
      xml.append("</").append(name).append(whim.of(">", ">", " >"));
      between();
    }
  }

  private void member(Object name, Object tree) {
    if (!(tree instanceof List<?> list && list.isEmpty())) {
      between();
    }
    element(name, tree);
  }

  private void text(String text) {
    if (!text.contains("]]>") && !text.contains("\r") && whim.oneIn(5)) {
      xml.append("<![CDATA[").append(text).append("]]>");
    } else {
      text.codePoints().forEach(this::character);
    }
  }

  private void character(int point) {
    if (whim.oneIn(20)) {
      xml.append(whim.of("<!-- <text>no</text> -->", "<?note no?>", "<![CDATA[]]>"));
    }
    if ("<>&\"'".indexOf(point) >= 0 && whim.oneIn(2)) {
      xml.append('&').append(ENTITIES.get(point)).append(';');
    } else if ("<>&\r".indexOf(point) >= 0 || whim.oneIn(8)) {
      xml.append("&#").append(whim.oneIn(2) ? "x" + whim.hex(point, 6) : point).append(';');
    } else {
      xml.appendCodePoint(point);
    }
  }

  private void between() {
    xml.append(whim.of("", "", "\n  ", "\r\n\t", "<!-- <count>0</count> -->", "<?note no?>"));
  }
}
