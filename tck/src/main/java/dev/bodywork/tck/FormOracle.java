package dev.bodywork.tck;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.MediaType;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** Urlencoded forms by the JDK's {@link URLEncoder} and {@link URLDecoder}. */
final class FormOracle implements Oracle {
  private static final Pattern INDEX = Pattern.compile("\\[\\d*]");
  private static final Pattern BRACKETED = Pattern.compile("\\[([^]]+)]");

  @Override
  public byte[] write(Object tree) {
    StringJoiner form = new StringJoiner("&");
    append("", tree, form);
    return form.toString().getBytes(UTF_8);
  }

  /** Keys in brackets come out in dots, with no indexes. */
  @Override
  public Object parse(byte[] body, MediaType label) throws IOException {
    Charset charset = label.charset().orElse(UTF_8);
    List<Map<String, String>> fields = new ArrayList<>();
    for (String field : Oracle.text(body, label).split("&", -1)) {
      if (!field.isEmpty()) {
        String[] halves = field.split("=", 2);
        String name = INDEX.matcher(URLDecoder.decode(halves[0], charset)).replaceAll("");
        String value = halves.length == 1 ? "" : URLDecoder.decode(halves[1], charset);
        fields.add(Map.of(BRACKETED.matcher(name).replaceAll(".$1"), value));
      }
    }
    return fields;
  }

  private static void append(String path, Object tree, StringJoiner form) {
    if (tree instanceof Map<?, ?> members) {
      members.forEach((key, member) -> append(Trees.join(path, key), member, form));
    } else if (tree instanceof List<?> list) {
      for (int i = 0; i < list.size(); i++) {
        append(list.get(i) instanceof Map ? path + "[" + i + "]" : path, list.get(i), form);
      }
    } else {
      form.add(URLEncoder.encode(path, UTF_8) + "=" + URLEncoder.encode(Trees.text(tree), UTF_8));
    }
  }
}
