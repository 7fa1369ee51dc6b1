package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.JSON_LINES;
import static dev.bodywork.tck.Feature.LAZY_READING;
import static dev.bodywork.tck.Feature.LAZY_WRITING;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.MediaType;
import dev.bodywork.tck.Carrier.Server;
import dev.bodywork.tck.internal.format.JsonOracle;
import dev.bodywork.tck.internal.format.JsonText;
import dev.bodywork.tck.internal.format.Whim;
import dev.bodywork.tck.internal.value.Texts;
import dev.bodywork.tck.internal.value.Trees;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Generated NDJSON and server-sent events. */
final class LineRules {
  private static final String NDJSON = "application/x-ndjson";
  private static final String EVENTS = "text/event-stream";

  private LineRules() {}

  @Rule(
      id = "L30",
      needs = {LAZY_READING, JSON_LINES},
      says = "Any elements are read from NDJSON, lazily, and a bad or cut line is an error.")
  static void ndjson(Trial t) throws IOException {
    check(t, LineRules::lines);
    List<Object> notes = t.notes(3);
    Reply whole = lines(Trees.of(notes), Whim.NONE);
    LazyReplyRules.endsBadly(t, whole.cutAt(whole.body().length - 4), notes, 2);
  }

  @Rule(
      id = "L31",
      needs = {LAZY_READING, JSON_LINES},
      says = "Any elements are read from events, lazily, and a bad event is an error.")
  static void events(Trial t) throws IOException {
    check(t, LineRules::events);
  }

  @Rule(
      id = "L32",
      needs = {LAZY_READING, JSON_LINES},
      says = "If taken, a `Stream<String>` gives the data of each event, less one leading space.")
  static void eventTexts(Trial t) {
    Server server =
        (tree, whim) -> {
          StringBuilder body = new StringBuilder();
          ((List<?>) tree)
              .forEach(
                  text ->
                      body.append("data: ")
                          .append(text.toString().replace("\n", "\ndata: "))
                          .append("\n\n"));
          return new Reply(EVENTS, body.toString().getBytes(UTF_8));
        };
    LazyReplyRules.lazily(t, String.class, Stream.class)
        .from(server)
        .ifItCarries(List.of("plain words"))
        .carriesAsTheyAre(
            List.of("  two spaces ", "a: b", "data: c", "one\n two\n\nfour", "\"é\u2028\"", ":"));
  }

  @Rule(
      id = "L33",
      needs = {LAZY_WRITING, JSON_LINES},
      says = "Any elements are written as NDJSON, lazily, and a source that fails is an error.")
  static void written(Trial t) {
    Carrier carrier =
        LazyRequestRules.lazily(t, t.noteType(), Stream.class)
            .as(NDJSON)
            .parsedBy((call, sent) -> parsed(call, sent, "\n", ""));
    carrier.carries(lists(t));
    LazyRequestRules.requireRefusal(t, NDJSON);
    LazyRequestRules.requireLazy(t, NDJSON);
  }

  @Rule(
      id = "L34",
      needs = {LAZY_WRITING, JSON_LINES},
      says = "If taken, a stream is written as events, with one element in each.")
  static void writtenAsEvents(Trial t) {
    LazyRequestRules.lazily(t, t.noteType(), Stream.class)
        .as(EVENTS)
        .parsedBy((call, sent) -> parsed(call, sent, "\n\n", "data:"))
        .ifItCarries(t.notes(2))
        .carries(lists(t));
  }

  private static void check(Trial t, Server server) throws IOException {
    LazyReplyRules.lazily(t, t.noteType(), Stream.class).from(server).carries(lists(t));
    LazyReplyRules.lazily(t, t.noteType(), Iterator.class)
        .from((tree, whim) -> server.reply(tree, whim).byteByByte())
        .carriesGenerated();
    t.carrier(t.notesIn(List.class)).from(server).ifItCarries(t.notes(2)).carriesGenerated();
    LazyReplyRules.requireLazy(t, server.reply(Trees.of(t.notes(30_000)), Whim.NONE));
    List<Object> notes = t.notes(3);
    Reply whole = server.reply(Trees.of(notes), Whim.NONE);
    for (int index = 0; index < notes.size(); index++) {
      LazyReplyRules.endsBadly(
          t, server.reply(BadReplyRules.spoilt(notes, index), Whim.NONE), notes, index);
      String malformed =
          new String(whole.body(), UTF_8).replace(":" + index + ",", ":]" + index + ",");
      LazyReplyRules.endsBadly(
          t, new Reply(whole.label(), malformed.getBytes(UTF_8)), notes, index);
    }
    for (int length = 0; length < whole.body().length; length++) {
      LazyReplyRules.endsBadly(t, whole.cutAt(length).thenBreaking(), notes, notes.size());
    }
  }

  private static List<Object> lists(Trial t) {
    List<Object> lists = new ArrayList<>(t.values(t.notesIn(List.class)));
    lists.add(t.notesOf(Texts.awkward()));
    lists.add(t.notesOf(Stream.of(8_191, 3, 70_000, 16_384).map(Texts::letters).toList()));
    Stream.of(1_024, 11_000).map(t::unsortedNotes).forEach(lists::add);
    return lists;
  }

  private static Reply lines(Object tree, Whim whim) {
    StringJoiner body =
        new StringJoiner(whim.of("\n", "\r\n", "\n\n"), "", whim.of("\n", "", "\r\n\n"));
    ((List<?>) tree).forEach(element -> body.add(JsonText.line(element, whim)));
    return new Reply(NDJSON, body.toString().getBytes(UTF_8));
  }

  private static Reply events(Object tree, Whim whim) {
    StringBuilder body = new StringBuilder();
    for (Object element : (List<?>) tree) {
      body.append(
          whim.of(
              "",
              "",
              ": data: {}\n",
              "id: 7\n",
              "event: note\n",
              "retry: 5000\n\n",
              "\n",
              "database: 1\n"));
      String json = whim.oneIn(3) ? JsonText.document(element, whim) : JsonText.line(element, whim);
      json.lines()
          .forEach(
              line ->
                  body.append(whim.of("data: ", "data:"))
                      .append(line)
                      .append(whim.of("\n", "\n", "\n:\n")));
      body.append(whim.of("\n", "\n", "id: 8\n\n"));
    }
    return new Reply(
        EVENTS, body.toString().replace("\n", whim.of("\n", "\r\n", "\r")).getBytes(UTF_8));
  }

  /** The JSON of each record, which has the prefix on each line and is followed by the ending. */
  private static Object parsed(Call call, Sent sent, String ending, String prefix) {
    List<String> records = List.of(sent.raw().split(ending, -1));
    Violation.unless(
        records.get(records.size() - 1).isEmpty(), call, "an ending after the last element", sent);
    List<Object> trees = new ArrayList<>();
    for (String record : records.subList(0, records.size() - 1)) {
      String json =
          record
              .lines()
              .filter(line -> line.startsWith(prefix))
              .map(line -> line.substring(prefix.length()))
              .collect(Collectors.joining("\n"));
      try {
        trees.add(new JsonOracle().parse(json.getBytes(ISO_8859_1), MediaType.JSON));
      } catch (IOException | RuntimeException e) {
        throw new Violation(call, "one JSON value in each record", sent.toString(), e);
      }
    }
    return trees;
  }
}
