package dev.bodywork.interop.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Limit;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.internal.model.Generics;
import feign.RequestLine;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class ObjectParityTest extends OnEveryLibrary {
  private record Patch(Optional<String> note, OptionalInt count, Optional<Row> row) {}

  private record Reply<T>(T data, List<Problem> errors) {}

  private record Problem(String message, List<Object> path, Map<String, Object> extensions) {}

  record Empty() {}

  record Positive(int value) {
    Positive {
      if (value < 1) {
        throw new IllegalArgumentException("must be positive");
      }
    }
  }

  record Tree(List<Tree> children) {}

  record Holder(Object value) {}

  record Attachment(String name, Path file) {}

  record Shelves(ArrayList<Integer> list, TreeMap<String, Long> map, EnumSet<Library> set) {}

  sealed interface Shape {}

  record Circle(int radius) implements Shape {}

  static class Animal {
    public String a = "animal";
  }

  static class Dog extends Animal {
    public String b = "dog";
  }

  static class Box<T> {
    public T a;
  }

  static class Crate<T> extends Box<T> {
    public int b = 2;
  }

  record Zoo(
      Animal one,
      List<? extends Animal> many,
      Map<String, Animal> named,
      Optional<Animal> maybe,
      Shape shape,
      Box<String> box) {}

  static class Node {
    public Node next;
  }

  interface Typed {
    @RequestLine("GET /")
    Reply<Map<String, List<Row>>> reply();

    @RequestLine("POST /")
    void animal(Animal animal);
  }

  @Test
  void aNullPropertyIsLeftOutAndAnEmptyOptionalIsNull() {
    assertThat(sent(new Row(1, null))).isEqualTo("{\"id\":1}");
    assertThat(sent(new Patch(null, null, null))).isEqualTo("{}");
    assertThat(sent(new Patch(Optional.empty(), OptionalInt.empty(), null)))
        .isEqualTo("{\"note\":null,\"count\":null}");
    assertThat(sent(new Patch(Optional.of("n"), OptionalInt.of(2), Optional.of(new Row(1, null)))))
        .isEqualTo("{\"note\":\"n\",\"count\":2,\"row\":{\"id\":1}}");
    assertThat(sent(new Holder(Optional.empty()))).isEqualTo("{\"value\":null}");
  }

  @Test
  void anOptionalThatIsNullOrMissingIsEmpty() {
    Patch empty = new Patch(Optional.empty(), OptionalInt.empty(), Optional.empty());

    assertThat(read("{}", Patch.class)).isEqualTo(empty);
    assertThat(read("{\"note\":null,\"count\":null,\"row\":null}", Patch.class)).isEqualTo(empty);
    assertThat(read("{\"count\":2,\"row\":{\"id\":1}}", Patch.class))
        .isEqualTo(new Patch(Optional.empty(), OptionalInt.of(2), Optional.of(new Row(1, null))));
  }

  @Test
  void aMapKeepsItsNullsButItsValuesDoNot() {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("z", null);
    map.put("empty", Optional.empty());
    map.put("row", new Row(1, null));
    map.put("list", Arrays.asList(null, Collections.singletonMap("k", null)));

    assertThat(sent(new Holder(map)))
        .isEqualTo(
            "{\"value\":{\"z\":null,\"empty\":null,\"row\":{\"id\":1},\"list\":[null,{\"k\":null}]}}");
    assertThat(read("{\"z\":null}", Map.class)).isEqualTo(Collections.singletonMap("z", null));
  }

  @Test
  void aMapKeyIsAnyScalar() {
    Map<Object, String> keys =
        Map.of(7L, "7", Library.GSON, "GSON", LocalTime.NOON, "12:00:00", true, "true");
    keys.forEach(
        (key, text) -> {
          String json = "{\"" + text + "\":1}";
          assertThat(sent(Map.of(key, 1))).isEqualTo(json);
          assertThat(read(JSON, json, Generics.of(Map.class, key.getClass(), Integer.class)))
              .isEqualTo(Map.of(key, 1));
        });
  }

  @Test
  void aNullKeyIsRefused() {
    assertUnwritable(Collections.singletonMap(null, 1)).hasMessageContaining("key");
  }

  @Test
  void theLastOfARepeatedNameWins() {
    assertThat(read("{\"a\":1,\"a\":2}", Map.class)).isEqualTo(Map.of("a", 2));
    assertThat(read("{\"id\":1,\"id\":2}", Row.class).id()).isEqualTo(2);
  }

  @Test
  void unknownPropertiesAreIgnored() {
    assertThat(read("{\"x\":[{\"y\":null}],\"id\":1}", Row.class)).isEqualTo(new Row(1, null));
    assertThat(read("{\"x\":1,\"b\":\"c\"}", Dog.class).b).isEqualTo("c");
    assertThat(read("{\"x\":1}", Empty.class)).isEqualTo(new Empty());
    assertThat(sent(new Empty())).isEqualTo("{}");
  }

  @Test
  void aPrivateGenericRecordIsRead() {
    server.reply(
        200,
        "application/graphql-response+json",
        """
        {"data": {"rows": [{"id": 1}], "none": null},
         "errors": [{"message": "m", "path": ["rows", 0]}]}
        """);

    Reply<Map<String, List<Row>>> reply = client(Typed.class).reply();

    assertThat(reply.data())
        .containsEntry("rows", List.of(new Row(1, null)))
        .containsEntry("none", null);
    assertThat(reply.errors()).containsExactly(new Problem("m", List.of("rows", 0), null));
    assertThat(sent(new Reply<>(new Row(1, "a"), null)))
        .isEqualTo("{\"data\":{\"id\":1,\"name\":\"a\"}}");
  }

  @Test
  void aRecordThatRefusesItsValuesSaysWhy() {
    assertUnreadable("{\"value\":0}", Positive.class).hasMessageContaining("must be positive");
  }

  @Test
  void concreteCollectionsWork() {
    String json = "{\"list\":[1],\"map\":{\"a\":2},\"set\":[\"GSON\"]}";
    Shelves shelves =
        new Shelves(
            new ArrayList<>(List.of(1)), new TreeMap<>(Map.of("a", 2L)), EnumSet.of(Library.GSON));

    assertThat(sent(shelves)).isEqualTo(json);
    assertThat(read(json, Shelves.class)).isEqualTo(shelves);
  }

  @Test
  void theRuntimeTypeIsWrittenAtEveryDepth() {
    Dog dog = new Dog();
    Zoo zoo =
        new Zoo(
            dog, List.of(dog), Map.of("k", dog), Optional.of(dog), new Circle(1), new Crate<>());
    String expected =
        "{'one':D,'many':[D],'named':{'k':D},'maybe':D,'shape':{'radius':1},'box':{'b':2}}"
            .replace("D", "{'a':'animal','b':'dog'}")
            .replace('\'', '"');

    assertThat(read(sent(zoo), Object.class)).isEqualTo(read(expected, Object.class));
    client(Typed.class).animal(dog);
    assertThat(read(server.last().text(), Object.class))
        .isEqualTo(Map.of("a", "animal", "b", "dog"));
  }

  @Test
  void aFileOrStreamWithinAValueIsRefused() {
    Map<Object, String> kinds =
        Map.of(
            Path.of("a.txt"),
            "Path",
            new File("a.txt"),
            "File",
            new ByteArrayInputStream(new byte[1]),
            "InputStream",
            Payload.of("a", MediaType.TEXT),
            "Payload");
    kinds.forEach(
        (value, kind) ->
            assertUnwritable(new Holder(value))
                .hasMessageContaining("JSON cannot hold the " + kind));
    assertUnwritable(new Attachment("a", Path.of("a.txt")))
        .hasMessageContaining("JSON cannot hold the Path");
    assertThat(sent(new Attachment("a", null))).isEqualTo("{\"name\":\"a\"}");
  }

  @Test
  void aCycleIsRefused() {
    Node itself = new Node();
    itself.next = itself;
    Node pair = new Node();
    pair.next = new Node();
    pair.next.next = pair;
    List<Object> list = new ArrayList<>();
    list.add(new Holder(list));
    Map<String, Object> map = new HashMap<>();
    map.put("self", map);

    for (Object cyclic : List.of(itself, pair, list, map)) {
      assertUnwritable(cyclic)
          .hasMessageContaining("the value is cyclic")
          .hasMessageNotContaining("stack");
    }
  }

  @Test
  void nestingIsWrittenUpToTheLimit() {
    assertUnwritable(nested(251))
        .hasMessageEndingWith(
            "the value is cyclic, or the body is past the limit of 250 levels of nesting."
                + " Raise it with Codecs.builder().limit(Limit.DEPTH, n).");
    assertThat(sent(nested(250))).isEqualTo("[".repeat(250) + "]".repeat(250));
    codecs.limit(Limit.DEPTH, 251);
    assertThat(sent(nested(251))).hasSize(502);
  }

  @Test
  void nestingIsReadUpToTheLimit() {
    assertThat(read("[".repeat(250) + "]".repeat(250), Object.class)).isEqualTo(nested(250));
    for (String json :
        List.of(
            "{\"children\":[".repeat(126) + "]}".repeat(126),
            "{\"unknown\":" + "[".repeat(250) + "]".repeat(250) + "}",
            "{\"children\":[".repeat(100_000))) {
      assertUnreadable(json, Tree.class).hasMessageContaining("250 levels of nesting");
    }
    codecs.limit(Limit.DEPTH, 2);
    assertThat(read("[[\"[[\"]]", Object.class)).isEqualTo(List.of(List.of("[[")));
    assertUnreadable("[[[]]]", Object.class).hasMessageContaining("Limit.DEPTH");
  }

  @Test
  void aBodyIsWrittenUpToTheLimitOfBytes() {
    codecs.limit(Limit.BODY_BYTES, 100_000);

    assertUnwritable(new Holder(Collections.nCopies(100_000, "text")))
        .hasMessageContaining("Limit.BODY_BYTES");
  }

  private static Object nested(int levels) {
    return levels == 1 ? List.of() : List.of(nested(levels - 1));
  }
}
