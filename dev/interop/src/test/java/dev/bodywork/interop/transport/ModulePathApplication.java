package dev.bodywork.interop.transport;

import dev.bodywork.Codecs;
import feign.AsyncFeign;
import feign.Client;
import feign.Feign;
import feign.RequestLine;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;

/** Posts a stream over http, https and AsyncFeign, and prints how each reached the server. */
final class ModulePathApplication {
  private ModulePathApplication() {}

  public interface Blocking {
    @RequestLine("POST /")
    String post(InputStream body);
  }

  public interface Later {
    @RequestLine("POST /")
    CompletableFuture<String> post(InputStream body);
  }

  /** Takes the http URL, the https URL and a key store. */
  @SuppressWarnings("deprecation")
  public static void main(String[] arguments) throws Exception {
    Identity tls = Identity.read(Files.readAllBytes(Path.of(arguments[2])));
    Feign.Builder builder =
        Feign.builder()
            .client(new Client.Default(tls.context().getSocketFactory(), null))
            .addCapability(Codecs.of());
    Later later = AsyncFeign.builder().addCapability(Codecs.of()).target(Later.class, arguments[0]);

    report("http", builder.target(Blocking.class, arguments[0]).post(body()));
    report("https", builder.target(Blocking.class, arguments[1]).post(body()));
    report("async", later.post(body()).join());
  }

  private static InputStream body() {
    return new ByteArrayInputStream(new byte[3]);
  }

  private static void report(String way, String reply) {
    System.out.println(
        way + (reply.startsWith("null 3:") ? " streamed" : " as " + reply.split(":")[0]));
  }
}
