package dev.bodywork.graphql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.bodywork.Codecs;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.FeignException;
import feign.Headers;
import feign.codec.DecodeException;
import java.util.Iterator;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The replies to a subscription that graphql-sse allows, and those that servers send anyway. */
class EventStreamTest {
  private static final String EVENTS = "text/event-stream";
  private static final String ONE = "event: next\ndata: {\"data\":{\"n\":1}}\n\n";
  private static final String ERRORS = "{\"errors\":[{\"message\":\"No\"}]}";

  @AutoClose final Loopback server = new Loopback();
  final Api api =
      Feign.builder().dismiss404().addCapability(Codecs.discover()).target(Api.class, server.url());

  @Headers("Accept: application/json")
  interface Api {
    @Subscription
    Stream<Integer> n();

    @Subscription(field = "n")
    Stream<Optional<Integer>> maybe();

    @Subscription(field = "n")
    Stream<GraphQlResult<Integer>> withErrors();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "event: complete\ndata:\n\n",
        "event: complete\n\n",
        "event: complete\r\ndata: null\r\n\r\n",
        ":\n\nevent: ping\ndata: x\n\nevent: complete\ndata:\n\n" + ONE
      })
  void endsAtComplete(String end) {
    server.reply(200, EVENTS, ONE + end);

    assertThat(api.n().toList()).containsExactly(1);
    assertThat(server.last().header("Accept")).isEqualTo(EVENTS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ":\n\n",
        "event: next\ndata: {\"data\":{\"n\":2}}",
        "data: [DONE]\n\n",
        "event: next\n\n"
      })
  void anyOtherEndIsAnError(String end) {
    server.reply(200, EVENTS, ONE + end);
    Iterator<Integer> results = api.n().iterator();

    assertThat(results.next()).isEqualTo(1);
    assertThatThrownBy(results::hasNext).isInstanceOf(DecodeException.class);
  }

  @Test
  void saysWhatIsMissing() {
    server.reply(200, EVENTS, "");

    assertThatThrownBy(() -> api.n().toList())
        .hasMessage("Api#n(): the subscription was cut: its stream ended with no complete event.");
  }

  @Test
  void readsUnnamedEventsAndNullResults() {
    server.reply(
        200, EVENTS, "data: {\"data\":\ndata: {\"n\":null}}\n\nevent: complete\ndata:\n\n");

    assertThat(api.maybe().toList()).containsExactly(Optional.empty());
  }

  @ParameterizedTest
  @ValueSource(strings = {ERRORS, "[{\"message\":\"No\"}]", "{\"message\":\"No\"}", "No"})
  void anEventNamedErrorHasErrors(String data) {
    server.reply(200, EVENTS, "event: error\ndata: " + data + "\n\n");

    GraphQlException failure = catchThrowableOfType(GraphQlException.class, () -> api.n().toList());

    assertThat(failure.errors()).extracting(GraphQlError::message).containsExactly("No");
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 400})
  void errorsMayComeAsPlainJson(int status) {
    server.reply(status, "application/json", ERRORS);

    assertThatThrownBy(api::n).isInstanceOf(GraphQlException.class);
    assertThat(api.withErrors().map(result -> result.errors().get(0).message()).toList())
        .containsExactly("No");
  }

  @Test
  void aReplyThatIsNoEventStreamIsAnError() {
    server.reply(200, "application/json", "{\"data\":{\"n\":null}}");
    assertThatThrownBy(api::n).hasMessageContaining("a subscription needs text/event-stream.");
    server.reply(204, null, "");
    assertThatThrownBy(api::n).hasMessageContaining("a subscription needs text/event-stream.");
    server.reply(503, "text/plain", "Later");
    assertThatThrownBy(api::n).isInstanceOf(FeignException.ServiceUnavailable.class);
  }

  @Test
  void aDismissed404HasNoResults() {
    server.reply(404, "text/plain", "None");

    assertThat(api.n().toList()).isEmpty();
  }
}
