package dev.bodywork.formats;

import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;

/**
 * The events of one text with each alias and merge key replaced by what it stands for. The size of
 * the result is known, and bounded, before any of it is given out.
 */
final class YamlAliases {
  private static final int BYTES_OF_A_NODE = 8;
  private static final int MOST_GROWTH = 100;
  private static final int ALWAYS_ALLOWED = 1 << 20;

  private final long allowed;
  private final long mostBytes;
  private final int deepest;
  private final Map<Anchor, Node> anchors = new HashMap<>();
  private final Deque<Iterator<Node>> open = new ArrayDeque<>();
  private long merged;

  /** An event, and for a collection its content and then its end. */
  private record Node(Event event, List<Node> within, long size) {
    List<Node> content() {
      return within.subList(0, within.size() - 1);
    }
  }

  YamlAliases(int length, long mostBytes, int deepest) {
    this.allowed = ALWAYS_ALLOWED + (long) MOST_GROWTH * length;
    this.mostBytes = mostBytes;
    this.deepest = deepest;
  }

  Event next(Supplier<Event> written) throws IOException {
    while (!open.isEmpty() && !open.getFirst().hasNext()) {
      open.pop();
    }
    Node node = open.isEmpty() ? node(written, 0) : open.getFirst().next();
    open.push(node.within().iterator());
    return node.event();
  }

  private Node node(Supplier<Event> written, int depth) throws IOException {
    Event event = written.get();
    if (event instanceof AliasEvent alias) {
      Node known = anchors.get(alias.getAlias());
      if (known == null) {
        throw failure(event, "the alias *" + alias.getAlias() + " has no whole value before it");
      }
      return known;
    }
    boolean nests = event instanceof MappingStartEvent || event instanceof SequenceStartEvent;
    long length = event instanceof ScalarEvent scalar ? scalar.getValue().length() : 0;
    Node node =
        nests
            ? collection(event, written, depth + 1)
            : new Node(event, List.of(), length + BYTES_OF_A_NODE);
    if (event instanceof NodeEvent start) {
      start.getAnchor().ifPresent(anchor -> anchors.put(anchor, node));
    }
    return node;
  }

  private Node collection(Event start, Supplier<Event> written, int depth) throws IOException {
    if (depth > deepest) {
      throw new LimitException(Limit.DEPTH, deepest);
    }
    List<Node> within = new ArrayList<>();
    Node next = node(written, depth);
    for (; !(next.event() instanceof CollectionEndEvent); next = node(written, depth)) {
      within.add(next);
    }
    if (start instanceof MappingStartEvent && within.stream().anyMatch(YamlAliases::isMergeKey)) {
      within = merge(within);
    }
    within.add(next);
    long size = within.stream().mapToLong(Node::size).sum();
    if (size > allowed || merged > allowed) {
      throw failure(start, "aliases make the document over " + MOST_GROWTH + " times as large");
    } else if (size > mostBytes && !anchors.isEmpty()) {
      throw new LimitException(Limit.BODY_BYTES, mostBytes);
    }
    return new Node(start, within, size);
  }

  /** A mapping's own keys win, and then those of the mapping that is named first. */
  private List<Node> merge(List<Node> pairs) throws IOException {
    List<Node> result = new ArrayList<>();
    List<Node> sources = new ArrayList<>();
    Set<Object> keys = new HashSet<>();
    for (int i = 0; i < pairs.size(); i += 2) {
      Node value = pairs.get(i + 1);
      if (isMergeKey(pairs.get(i))) {
        sources.addAll(
            value.event() instanceof SequenceStartEvent ? value.content() : List.of(value));
      } else {
        keys.add(key(pairs.get(i)));
        result.addAll(pairs.subList(i, i + 2));
      }
    }
    for (Node source : sources) {
      if (!(source.event() instanceof MappingStartEvent)) {
        throw failure(source.event(), "only a mapping can be merged");
      }
      List<Node> theirs = source.content();
      merged += theirs.size();
      for (int i = 0; i < theirs.size() && merged <= allowed; i += 2) {
        if (keys.add(key(theirs.get(i)))) {
          result.addAll(theirs.subList(i, i + 2));
        }
      }
    }
    return result;
  }

  private static boolean isMergeKey(Node node) {
    return node.event() instanceof ScalarEvent key && key.isPlain() && key.getValue().equals("<<");
  }

  private static Object key(Node node) {
    return node.event() instanceof ScalarEvent key ? key.getValue() : node.event();
  }

  private static IOException failure(Event event, String reason) {
    return new IOException(
        reason + event.getStartMark().map(mark -> ", in line " + (mark.getLine() + 1)).orElse(""));
  }
}
