package dev.bodywork.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.tck.Reference;
import java.io.IOException;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.Map;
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
  @Override
  public byte[] write(Object tree) {
    DumperOptions options = new DumperOptions();
    options.setDefaultScalarStyle(DumperOptions.ScalarStyle.DOUBLE_QUOTED);
    options.setNonPrintableStyle(DumperOptions.NonPrintableStyle.ESCAPE);
    options.setDefaultFlowStyle(DumperOptions.FlowStyle.FLOW);
    return new Yaml(options).dump(tree).getBytes(UTF_8);
  }

  @Override
  public Object parse(byte[] body) throws IOException {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    options.setNestingDepthLimit(1000);
    Node root = new Yaml(options).compose(new StringReader(new String(body, UTF_8)));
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
    return node.getTag().equals(Tag.NULL) ? null : ((ScalarNode) node).getValue();
  }
}
