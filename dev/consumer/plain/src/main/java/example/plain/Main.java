package example.plain;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.protobuf.Timestamp;
import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.gson.GsonCodec;
import dev.bodywork.hc5.Hc5Transport;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.jackson3.Jackson3Codec;
import dev.bodywork.moshi.MoshiCodec;
import dev.bodywork.okhttp.OkHttpTransport;
import example.plain.Api.Book;
import feign.Feign;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import okhttp3.OkHttpClient;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Calls a loopback server with every codec on every transport. Its argument names the path. */
public final class Main {
  private static final Book BOOK = new Book("é", LocalDate.of(2023, 12, 18));

  private Main() {}

  public static void main(String[] arguments) throws IOException {
    String path = arguments[0];
    assertEquals(path.equals("module"), Codecs.class.getModule().isNamed());
    assertEveryJsonModuleIsFound();

    OkHttpClient okHttp = new OkHttpClient();
    try (Server server = new Server();
        CloseableHttpClient apache = HttpClients.createDefault()) {
      for (BodyCodec json : jsonCodecs()) {
        Codecs codecs = Codecs.builder().add(json).discover().build();
        for (Feign.Builder builder :
            List.of(
                Feign.builder(),
                Feign.builder().client(new OkHttpTransport(okHttp)),
                Feign.builder().client(new Hc5Transport(apache)))) {
          call(builder.addCapability(codecs).target(Api.class, server.url()));
        }
      }
    } finally {
      okHttp.connectionPool().evictAll();
    }

    TestExecutionSummary kit = Kit.run();
    assertEquals(0, kit.getTotalFailureCount());
    assertTrue(kit.getTestsSucceededCount() > 0);
    System.out.println("Every module works on the " + path + " path.");
  }

  private static List<BodyCodec> jsonCodecs() {
    return List.of(
        new JacksonCodec(JacksonCodec.defaults().build()),
        new Jackson3Codec(Jackson3Codec.defaults().build()),
        new GsonCodec(GsonCodec.defaults().create()),
        new MoshiCodec(MoshiCodec.defaults().build()));
  }

  private static void assertEveryJsonModuleIsFound() {
    String rivals = assertThrows(IllegalStateException.class, Codecs::discover).getMessage();
    for (BodyCodec json : jsonCodecs()) {
      assertTrue(rivals.contains(json.getClass().getSimpleName()), rivals);
    }
  }

  private static void call(Api api) {
    assertEquals(BOOK, api.json(BOOK));
    assertEquals(List.of(BOOK, BOOK), api.lazy(Stream.of(BOOK, BOOK)).toList());
    assertEquals(BOOK, api.several(BOOK.title(), BOOK.due()));
    assertEquals(BOOK, api.form(BOOK));
    assertEquals("title=%C3%A9&due=2023-12-18", api.query(BOOK));
    assertEquals(BOOK, api.book(1));

    byte[] file = {(byte) 0x89, '\r', '\n'};
    Api.Upload upload = api.multipart(BOOK, new ByteArrayInputStream(file));
    assertEquals(BOOK, upload.book());
    assertArrayEquals(file, upload.file());

    Api.Note note = new Api.Note();
    note.text = "<é>";
    note.due = BOOK.due();
    note.stars = Optional.of(5);
    Api.Note echoed = api.xml(note);
    assertEquals(
        List.of(note.text, note.due, note.stars), List.of(echoed.text, echoed.due, echoed.stars));

    for (String format : List.of("xml", "cbor", "x-jackson-smile", "yaml", "csv")) {
      assertEquals(List.of(BOOK), api.books("application/" + format, List.of(BOOK)));
    }
    Timestamp message = Timestamp.newBuilder().setSeconds(60).build();
    assertEquals(message, api.message("application/x-protobuf", message));
    assertEquals(message, api.message("application/json", message));
  }
}
