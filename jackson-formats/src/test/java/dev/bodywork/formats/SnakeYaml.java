package dev.bodywork.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.tck.Reference;
import java.io.IOException;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** YAML as the older SnakeYAML has it, with each scalar as its text. */
final class SnakeYaml implements Reference {
  /** Line breaks in YAML 1.1 and text in 1.2. Noncharacters stand for them while it parses. */
  private static final Map<String, String> STAND_INS =
      Map.of(
          "\u0085",
          Character.toString(0x1fffe),
          "\u2028",
          Character.toString(0x2fffe),
          "\u2029",
          Character.toString(0x3fffe));

  /** The codec's engine refuses the short escapes of the two separators. */
  private static final Map<String, String> LONG_ESCAPES =
      Map.of("\\L", "\\u2028", "\\P", "\\u2029");

  private static final Pattern ESCAPE = Pattern.compile("\\\\.");

  @Override
  public byte[] write(Object tree) {
    DumperOptions options = new DumperOptions();
    options.setDefaultScalarStyle(DumperOptions.ScalarStyle.DOUBLE_QUOTED);
    options.setNonPrintableStyle(DumperOptions.NonPrintableStyle.ESCAPE);
    options.setDefaultFlowStyle(DumperOptions.FlowStyle.FLOW);
    return ESCAPE
        .matcher(new Yaml(options).dump(tree))
        .replaceAll(
            each -> Matcher.quoteReplacement(LONG_ESCAPES.getOrDefault(each.group(), each.group())))
        .getBytes(UTF_8);
  }

  @Override
  public Object parse(byte[] body) throws IOException {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    options.setNestingDepthLimit(1000);
    String text = new String(body, UTF_8);
    for (Map.Entry<String, String> standIn : STAND_INS.entrySet()) {
      text = text.replace(standIn.getKey(), standIn.getValue());
    }
    Node root = new Yaml(options).compose(new StringReader(text));
    if (root instanceof ScalarNode) {
      throw new IOException("it is one scalar");
    }
    return tree(root);
  }

  private static Object tree(Node node) {
    if (node instanceof MappingNode mapping) {
      Map<Object, Object> map = new LinkedHashMap<>();
      mapping
          .getValue()
          .forEach(pair -> map.put(tree(pair.getKeyNode()), tree(pair.getValueNode())));
      return map;
    } else if (node instanceof SequenceNode sequence) {
      return sequence.getValue().stream().map(SnakeYaml::tree).toList();
    }
    String text = ((ScalarNode) node).getValue();
    for (Map.Entry<String, String> standIn : STAND_INS.entrySet()) {
      text = text.replace(standIn.getValue(), standIn.getKey());
    }
    return node.getTag().equals(Tag.NULL) ? null : text;
  }
}
