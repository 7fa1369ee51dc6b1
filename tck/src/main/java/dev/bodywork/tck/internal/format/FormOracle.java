package dev.bodywork.tck.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.MediaType;
import dev.bodywork.tck.internal.value.Trees;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Urlencoded forms, by the JDK's {@link URLEncoder} and {@link URLDecoder}. */
public final class FormOracle implements Oracle {
  private static final Pattern INDEX = Pattern.compile("\\[(\\d{0,9})]");
  private static final Pattern BRACKETED = Pattern.compile("\\[([^]]+)]");

  @Override
  public byte[] write(Object tree, Whim whim) {
    StringJoiner form = new StringJoiner("&");
    append(
        "",
        whim.reordered(tree),
        (name, value) -> form.add(escaped(name, whim) + "=" + escaped(value, whim)));
    return form.toString().getBytes(UTF_8);
  }

  /** Keys in brackets come out in dots. Indexes give the order, and are then left out. */
  @Override
  public Object parse(byte[] body, MediaType label) throws IOException {
    return fields(body, label).stream()
        .map(
            field ->
                Map.entry(indexes(field.getKey()), Map.of(path(field.getKey()), field.getValue())))
        .sorted(Map.Entry.comparingByKey(Arrays::compare))
        .map(Map.Entry::getValue)
        .toList();
  }

  /** The names and values as they were sent. */
  public static List<Map.Entry<String, String>> fields(byte[] body, MediaType label)
      throws IOException {
    List<Map.Entry<String, String>> fields = new ArrayList<>();
    for (String field : new String(body, ISO_8859_1).split("&", -1)) {
      if (!field.isEmpty()) {
        String[] halves = field.split("=", 2);
        String value = halves.length == 1 ? "" : unescaped(halves[1], label);
        fields.add(Map.entry(unescaped(halves[0], label), value));
      }
    }
    return fields;
  }

  /** Gives each scalar with its name: dots for nesting, and indexes for the objects of a list. */
  public static void append(String path, @Nullable Object tree, BiConsumer<String, String> form) {
    if (tree instanceof Map<?, ?> members) {
      members.forEach((key, member) -> append(Trees.join(path, key), member, form));
    } else if (tree instanceof List<?> list) {
      for (int i = 0; i < list.size(); i++) {
        append(list.get(i) instanceof Map ? path + "[" + i + "]" : path, list.get(i), form);
      }
    } else if (tree != null) {
      form.accept(path, Trees.text(tree));
    }
  }

  /** Bytes first, since one character may be partly escaped in a charset such as Shift_JIS. */
  private static String unescaped(String raw, MediaType label) throws IOException {
    return Oracle.text(URLDecoder.decode(raw, ISO_8859_1).getBytes(ISO_8859_1), label);
  }

  private static int[] indexes(String name) {
    return name.indexOf('[') < 0
        ? new int[0]
        : INDEX
            .matcher(name)
            .results()
            .mapToInt(index -> Integer.parseInt("0" + index.group(1)))
            .toArray();
  }

  private static String path(String name) {
    return name.indexOf('[') < 0
        ? name
        : BRACKETED.matcher(INDEX.matcher(name).replaceAll("")).replaceAll(".$1");
  }

  /** A server may escape more than it must, or less than a browser would. */
  private static String escaped(String text, Whim whim) {
    if (!whim.oneIn(2)) {
      return URLEncoder.encode(text, UTF_8);
    }
    StringBuilder escaped = new StringBuilder();
    for (byte each : text.getBytes(UTF_8)) {
      boolean harmless =
          each > 0 && (Character.isLetterOrDigit(each) || "*-._~!$'(),/:;?@".indexOf(each) >= 0);
      escaped.append(
          harmless && !whim.oneIn(4) ? Character.toString(each) : "%" + whim.hex(each, 2));
    }
    return escaped.toString();
  }
}
