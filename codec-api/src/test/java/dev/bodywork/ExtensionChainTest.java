package dev.bodywork;

import static org.assertj.core.api.Assertions.assertThat;

import feign.Capability;
import feign.RequestLine;
import feign.ResponseInterceptor;
import org.junit.jupiter.api.Test;

class ExtensionChainTest extends ClientTest {
  interface Api {
    @RequestLine("POST /")
    void ping();
  }

  class Watcher extends LinesCodec implements CodecExtension, Capability {
    @Override
    public Capability capability(Codecs codecs) {
      return this;
    }

    @Override
    public ResponseInterceptor.Chain enrich(ResponseInterceptor.Chain chain) {
      return context -> {
        log.add("saw " + context.response().status());
        return chain.next(context);
      };
    }
  }

  @Test
  void anExtensionSeesTheRepliesThatNoDecoderIsShown() {
    builder(Codecs.of(new Watcher())).target(Api.class, server.url()).ping();

    assertThat(log).containsExactly("saw 204");
  }
}
