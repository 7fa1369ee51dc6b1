package dev.bodywork.examples.manual;

import dev.bodywork.Codecs;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.TempDir;

/** The tests in this package run the code that the README and the manual show. */
abstract class PageTest {
  @AutoClose final Loopback server = new Loopback();
  final String url = server.url();
  @TempDir Path folder;

  <T> T client(Class<T> api) {
    return Feign.builder().addCapability(Codecs.discover()).target(api, url);
  }
}
