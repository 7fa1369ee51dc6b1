package dev.bodywork.interop.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import dev.bodywork.Codecs;
import dev.bodywork.Content;
import dev.bodywork.ForwardingCodec;
import dev.bodywork.ServerEvent;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.testing.Loopback;
import feign.AsyncFeign;
import feign.Feign;
import feign.Param;
import feign.RequestLine;
import feign.codec.DecodeException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.reactivestreams.tck.TestEnvironment;
import org.reactivestreams.tck.flow.FlowPublisherVerification;

@Timeout(value = 50, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PublisherTest {
  private static final String END = "complete";

  private final Loopback server = new Loopback().handle(PublisherTest::count);
  private final Codecs codecs = Codecs.of(new JacksonCodec());

  interface Numbers {
    @RequestLine("GET /{count}")
    Flow.Publisher<Long> upTo(@Param("count") long count);

    @RequestLine("GET /")
    Flow.Publisher<ServerEvent<Long>> events();
  }

  interface AsyncNumbers {
    @RequestLine("GET /2")
    CompletableFuture<Flow.Publisher<Long>> two();
  }

  @AfterEach
  void stop() {
    server.close();
    Eventually.holds(() -> assertThat(threads()).isEmpty());
  }

  /**
   * The kit's rules that bind a publisher for one subscriber. Its long timeout only bounds a wait
   * for a signal. Rule 3.13 sleeps and then looks once, so it may look again.
   */
  @TestFactory
  Stream<DynamicTest> passesTheReactiveStreamsTck() {
    Numbers numbers = client(codecs);
    List<Method> rules =
        Stream.of(FlowPublisherVerification.class.getMethods())
            .filter(method -> method.getName().matches("(required|stochastic|optional)_.*"))
            .filter(method -> !method.getName().startsWith("optional_spec111"))
            .sorted(Comparator.comparing(Method::getName))
            .toList();
    assertThat(rules).hasSizeGreaterThan(20);
    return rules.stream()
        .map(
            rule ->
                DynamicTest.dynamicTest(
                    rule.getName(),
                    () -> {
                      Runnable check = () -> new Kit(numbers).check(rule);
                      if (rule.getName().contains("spec313")) {
                        Eventually.holds(check);
                      } else {
                        check.run();
                      }
                    }));
  }

  @Test
  void readsOneElementAheadOfTheDemand() throws Exception {
    AtomicInteger decoded = new AtomicInteger();
    ForwardingCodec counting =
        new ForwardingCodec(new JacksonCodec()) {
          @Override
          public Iterator<?> readElements(Content content, Type type) throws IOException {
            Iterator<?> all = super.readElements(content, type);
            return Stream.generate(all::next).peek(each -> decoded.incrementAndGet()).iterator();
          }
        };
    Signals signals = new Signals(client(Codecs.of(counting)).upTo(Long.MAX_VALUE), 3);

    assertThat(signals.take(3)).containsExactly(0L, 1L, 2L);
    Eventually.holds(
        () ->
            assertThat(threads()).singleElement().returns(Thread.State.WAITING, Thread::getState));
    assertThat(decoded).hasValue(4);
    assertThat(signals.received).isEmpty();
    signals.subscription.cancel();
  }

  @ParameterizedTest
  @EnumSource(Transport.class)
  void cancellingAnIdleStreamLeavesNoThreadOrConnection(Transport transport) throws Exception {
    CompletableFuture<Void> over = new CompletableFuture<>();
    server.handle(
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write("event: n\ndata: 7\n\n".getBytes(UTF_8));
          exchange.getResponseBody().flush();
          over.join();
        });
    try (Transport.Opened opened = transport.open(1, null, null)) {
      Feign.Builder builder = Feign.builder().client(opened.client()).addCapability(codecs);
      Signals signals = new Signals(builder.target(Numbers.class, server.url()).events(), 5);
      assertThat(((ServerEvent<?>) signals.received.take()).data()).isEqualTo(7L);

      signals.subscription.cancel();

      Eventually.holds(() -> assertThat(threads()).isEmpty());
      assertThat(signals.received).isEmpty();
    } finally {
      over.complete(null);
    }
  }

  @Test
  void endsAsAStreamWould() throws Exception {
    AsyncNumbers async =
        AsyncFeign.builder().addCapability(codecs).target(AsyncNumbers.class, server.url());
    assertThat(new Signals(async.two().get(), 2).take(3)).containsExactly(0L, 1L, END);

    server.reply(204, null, "");
    assertThat(new Signals(client(codecs).upTo(1), 1).take(1)).containsExactly(END);

    server.reply(200, "application/json", "[5,");
    assertThat(new Signals(client(codecs).upTo(1), 9).take(2))
        .startsWith(5L)
        .last()
        .isInstanceOf(DecodeException.class);

    server.reply(200, "application/json", "[null]");
    assertThat(new Signals(client(codecs).upTo(1), 9).received.take())
        .asString()
        .contains("An element is null");
  }

  @Test
  void servesOneSubscriberAndCanBeClosedWithout() throws Exception {
    Flow.Publisher<Long> unused = client(codecs).upTo(Long.MAX_VALUE);
    ((AutoCloseable) unused).close();

    assertThat(new Signals(unused, 1).received.take()).isInstanceOf(CancellationException.class);
    assertThat(new Signals(unused, 1).received.take()).isInstanceOf(IllegalStateException.class);
  }

  private Numbers client(Codecs used) {
    return Feign.builder().addCapability(used).target(Numbers.class, server.url());
  }

  private static List<Thread> threads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals("bodywork-publisher"))
        .toList();
  }

  /** A negative count gets a line that is no JSON. */
  private static void count(HttpExchange exchange) throws IOException {
    long count = Long.parseLong(exchange.getRequestURI().getPath().substring(1));
    exchange.getResponseHeaders().add("Content-Type", "application/x-ndjson");
    exchange.sendResponseHeaders(200, 0);
    OutputStream out = new BufferedOutputStream(exchange.getResponseBody());
    out.write((count < 0 ? "oops\n" : "").getBytes(UTF_8));
    for (long n = 0; n < count; n++) {
      out.write((n + "\n").getBytes(UTF_8));
    }
    out.flush();
  }

  private static final class Kit extends FlowPublisherVerification<Long> {
    private final Numbers numbers;
    private final List<Flow.Publisher<Long>> made = new ArrayList<>();

    Kit(Numbers numbers) {
      super(new TestEnvironment(30_000, 20, 10), 50);
      this.numbers = numbers;
    }

    @Override
    public Flow.Publisher<Long> createFlowPublisher(long elements) {
      made.add(numbers.upTo(elements));
      return made.get(made.size() - 1);
    }

    @Override
    public Flow.Publisher<Long> createFailedFlowPublisher() {
      return createFlowPublisher(-1);
    }

    void check(Method rule) {
      try {
        try {
          rule.invoke(this);
        } finally {
          for (Flow.Publisher<Long> publisher : made) {
            ((AutoCloseable) publisher).close();
          }
        }
      } catch (Exception e) {
        throw new AssertionError(e instanceof InvocationTargetException ? e.getCause() : e);
      }
    }
  }

  private static final class Signals implements Flow.Subscriber<Object> {
    final BlockingQueue<Object> received = new LinkedBlockingQueue<>();
    Flow.Subscription subscription;

    Signals(Flow.Publisher<?> publisher, long wanted) {
      publisher.subscribe(this);
      subscription.request(wanted);
    }

    List<Object> take(int count) throws InterruptedException {
      List<Object> taken = new ArrayList<>();
      while (taken.size() < count) {
        taken.add(received.take());
      }
      return taken;
    }

    @Override
    public void onSubscribe(Flow.Subscription given) {
      subscription = given;
    }

    @Override
    public void onNext(Object element) {
      received.add(element);
    }

    @Override
    public void onError(Throwable failure) {
      received.add(failure);
    }

    @Override
    public void onComplete() {
      received.add(END);
    }
  }
}
