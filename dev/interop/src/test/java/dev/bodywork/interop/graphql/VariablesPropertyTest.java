package dev.bodywork.interop.graphql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.graphql.Mutation;
import dev.bodywork.graphql.Query;
import dev.bodywork.graphql.Variable;
import dev.bodywork.interop.graphql.Engine.Call;
import dev.bodywork.interop.graphql.Engine.Upload;
import dev.bodywork.testing.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** No value of a variable can add a field, a part or a header, or enter the document. */
class VariablesPropertyTest extends EngineTest {
  private static final int ROUNDS = 60;
  private static final List<String> PIECES =
      List.of(
          "\"",
          "\\",
          "\"\"\"",
          "\\u0022",
          "{",
          "}",
          "$text",
          "#",
          "\0",
          "\t",
          "\r",
          "\n",
          "\u2028",
          "é",
          "😀",
          "%7B",
          "{text}",
          ".",
          "0",
          "null",
          "\") ping x: echo(text: \"",
          "\",\"query\":\"{ping}\",\"x\":\"",
          "\r\nX-Added: 1\r\n\r\n",
          "\r\n--\r\nContent-Disposition: form-data; name=\"1\"\r\n\r\n");

  private final Random random = new Random(20261221);

  interface Api {
    @Query
    String echo(String text, @Variable(type = "Json") Object json);

    @Mutation
    boolean upload(Payload file, String caption);
  }

  @Test
  void inJson() {
    Api api = client(Api.class);
    api.echo("", "");
    String document = engine.document();
    Set<String> headers = Set.copyOf(engine.headers.keySet());

    for (int round = 0; round < ROUNDS; round++) {
      String text = text();
      Object tree = List.of(tree(3));
      engine.calls.clear();

      assertThat(api.echo(text, tree)).isEqualTo(text);
      assertThat(engine.calls)
          .containsExactly(new Call("echo", Map.of("text", text, "json", tree)));
      assertThat(engine.request).containsOnlyKeys("query", "operationName", "variables");
      assertThat(engine.document()).isEqualTo(document);
      assertThat(engine.headers.keySet()).isEqualTo(headers);
    }
  }

  @Test
  void inMultipart() throws IOException {
    Api api = client(Api.class);
    api.upload(Payload.of("", MediaType.OCTET_STREAM), "");
    String document = engine.document();
    Set<String> headers = Set.copyOf(engine.headers.keySet());

    for (int round = 0; round < ROUNDS; round++) {
      String lastBoundary = engine.headers.getFirst("Content-Type").split("boundary=")[1];
      String caption = text() + "\r\n--" + lastBoundary + text();
      byte[] content = (caption + text()).getBytes(UTF_8);
      String fileName = "f" + text().replace("\0", "");
      engine.calls.clear();

      api.upload(Payload.of(content, MediaType.OCTET_STREAM).withFileName(fileName), caption);
      assertThat(engine.calls).hasSize(1);
      assertThat(engine.arguments())
          .containsOnlyKeys("file", "caption")
          .containsEntry("caption", caption);
      assertThat(((Upload) engine.arguments().get("file")).fingerprint())
          .isEqualTo(Bytes.fingerprint(new ByteArrayInputStream(content)));
      assertThat(engine.parts).containsExactly("operations", "map", "0");
      assertThat(engine.document()).isEqualTo(document);
      assertThat(engine.headers.keySet()).isEqualTo(headers);
    }
  }

  private String text() {
    StringBuilder text = new StringBuilder();
    random.ints(random.nextInt(6), 0, PIECES.size()).forEach(i -> text.append(PIECES.get(i)));
    return text.toString();
  }

  private Object tree(int depth) {
    int kind = random.nextInt(depth == 0 ? 2 : 5);
    if (kind < 2) {
      return kind == 0 ? text() : random.nextInt();
    }
    Map<String, Object> members = new LinkedHashMap<>();
    for (int i = random.nextInt(4); i > 0; i--) {
      members.put(text(), random.nextInt(5) == 0 ? null : tree(depth - 1));
    }
    return kind == 2 ? new ArrayList<>(members.values()) : members;
  }
}
