package dev.bodywork;

import dev.bodywork.testing.Loopback;
import feign.Client;
import feign.Feign;
import feign.Logger;
import feign.Retryer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;

/** A server, and a builder that has the codecs. */
abstract class ClientTest {
  @AutoClose final Loopback server = new Loopback();
  final List<String> log = new CopyOnWriteArrayList<>();

  Feign.Builder builder() {
    return builder(Codecs.of(new LinesCodec()));
  }

  Feign.Builder builder(Codecs codecs) {
    return Feign.builder().retryer(Retryer.NEVER_RETRY).addCapability(codecs);
  }

  Feign.Builder logging(Feign.Builder builder, Logger.Level level) {
    return builder
        .logLevel(level)
        .logger(
            new Logger() {
              @Override
              protected void log(String configKey, String format, Object... arguments) {
                log.add(format.formatted(arguments));
              }
            });
  }

  <T> T client(Class<T> api) {
    return builder().target(api, server.url());
  }

  /** A client that shows nothing of what it wraps, and so counts as foreign. */
  @SuppressWarnings("deprecation")
  static Client foreign() {
    Supplier<Client> hidden = () -> new Client.Default(null, null);
    return (request, options) -> hidden.get().execute(request, options);
  }
}
