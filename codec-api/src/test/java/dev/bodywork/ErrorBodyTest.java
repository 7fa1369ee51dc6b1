package dev.bodywork;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.bodywork.LinesCodec.Word;
import feign.Feign;
import feign.FeignException;
import feign.Logger;
import feign.RequestLine;
import feign.RetryableException;
import feign.Retryer;
import feign.codec.DecodeException;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The body of a failed call reaches {@code readError}, whatever became of its exception. */
class ErrorBodyTest extends ClientTest {
  private final Codecs codecs = Codecs.of(new LinesCodec());

  interface Api {
    @RequestLine("GET /")
    Word word();
  }

  @ParameterizedTest
  @EnumSource(names = {"NONE", "FULL"})
  void theLastReplyOutlivesRetryAfter(Logger.Level level) {
    AtomicInteger tries = new AtomicInteger();
    server.handle(
        exchange -> {
          byte[] body = ("try" + tries.incrementAndGet()).getBytes(UTF_8);
          server.record(exchange, 429, LinesCodec.TYPE, body, "Retry-After", "0");
        });
    FeignException failure =
        failureOf(logging(builder(codecs), level).retryer(new Retryer.Default(0, 0, 2)));

    assertThat(failure).isInstanceOf(RetryableException.class);
    assertThat(codecs.readError(failure, Word.class)).contains(new Word("try2"));
    assertThat(codecs.readError(failure, String.class)).contains("try2");
  }

  @Test
  void aClientWithoutTheCodecsHasItAmongTheCauses() {
    server.reply(503, LinesCodec.TYPE, "busy".getBytes(UTF_8), "Retry-After", "1");

    assertThat(
            codecs.readError(failureOf(Feign.builder().retryer(Retryer.NEVER_RETRY)), Word.class))
        .contains(new Word("busy"));
  }

  @Test
  void anErrorDecoderNeedNotPassItOn() {
    Feign.Builder builder =
        builder(codecs)
            .errorDecoder(
                (method, reply) ->
                    new RetryableException(
                        503, "later", reply.request().httpMethod(), (Long) null, reply.request()));

    server.reply(503, LinesCodec.TYPE, "busy");
    assertThat(codecs.readError(failureOf(builder), Word.class)).contains(new Word("busy"));
    server.reply(503, LinesCodec.TYPE, "");
    assertThat(codecs.readError(failureOf(builder), String.class)).isEmpty();
  }

  @Test
  void aBodyThatWasCutIsNotTakenForNone() {
    server.handle(
        exchange -> {
          exchange.sendResponseHeaders(500, 100);
          exchange.getResponseBody().write("half".getBytes(UTF_8));
          exchange.getResponseBody().flush();
          throw new IOException("Dropped on purpose.");
        });
    FeignException failure = failureOf(builder(codecs));

    assertThat(failure).isInstanceOf(FeignException.InternalServerError.class);
    assertThatThrownBy(() -> codecs.readError(failure, String.class))
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("It begins: half");
  }

  private FeignException failureOf(Feign.Builder builder) {
    return catchThrowableOfType(
        FeignException.class, builder.target(Api.class, server.url())::word);
  }
}
