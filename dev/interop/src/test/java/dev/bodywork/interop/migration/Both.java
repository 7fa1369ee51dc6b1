package dev.bodywork.interop.migration;

import dev.bodywork.Codecs;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.testing.Loopback;
import dev.bodywork.testing.Received;
import feign.Feign;
import feign.form.FormEncoder;
import feign.jackson.JacksonDecoder;
import feign.jackson.JacksonEncoder;
import java.util.function.Consumer;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** One interface on one server, with feign-form and feign-jackson, and with Bodywork. */
final class Both<T> implements AfterEachCallback {
  final Loopback server = new Loopback();
  final T before;
  final T after;

  Both(Class<T> api) {
    before =
        Feign.builder()
            .encoder(new FormEncoder(new JacksonEncoder()))
            .decoder(new JacksonDecoder())
            .target(api, server.url());

    Codecs codecs = Codecs.builder().add(new JacksonCodec()).discover().build();
    after = Feign.builder().addCapability(codecs).target(api, server.url());
  }

  Received before(Consumer<T> call) {
    call.accept(before);
    return server.last();
  }

  Received after(Consumer<T> call) {
    call.accept(after);
    return server.last();
  }

  @Override
  public void afterEach(ExtensionContext context) {
    server.close();
  }
}
