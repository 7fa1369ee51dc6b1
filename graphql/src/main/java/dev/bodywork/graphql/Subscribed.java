package dev.bodywork.graphql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.bodywork.MediaType;
import dev.bodywork.internal.io.EventParser.Event;
import dev.bodywork.internal.model.Generics;
import feign.Response;
import feign.codec.DecodeException;
import feign.codec.Decoder;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Reads the results of a subscription from the events of graphql-sse. */
record Subscribed(String method, Results results, Json json) {
  static final MediaType EVENTS = MediaType.parse("text/event-stream");

  private static final Type RAW_EVENTS = Generics.of(Stream.class, Event.class);
  private static final int DISMISSED = 404;

  /** The type of one result. */
  static Type elementOf(Type returned) {
    Type sequence = ResultType.decoded(returned);
    Class<?> raw = Generics.raw(sequence);
    if (raw != Stream.class && raw != Flow.Publisher.class) {
      throw new Mistake(
          "a subscription has many results. Return a Stream or a Flow.Publisher, not %s."
              .formatted(Generics.name(sequence)));
    }
    return Generics.argument(sequence, raw, 0);
  }

  /** A subscription that the server refused with errors, for a method that returns those. */
  static Object only(@Nullable Object result, Type sequence) {
    return Sequences.as(Generics.raw(sequence), Stream.ofNullable(result));
  }

  Object decode(Response response, Type sequence, Decoder core) throws IOException {
    if (response.status() == DISMISSED) {
      return Sequences.as(Generics.raw(sequence), Stream.empty());
    }
    if (!Replies.isLabelled(response, EVENTS)) {
      byte[] body = core.decode(response, byte[].class) instanceof byte[] all ? all : new byte[0];
      if (!results.hasErrors(response, body)) {
        throw results.failure(response, body, "a subscription needs " + EVENTS + ".");
      }
      return only(results.read(response, body), sequence);
    }
    Reading reading =
        new Reading(
            Results.asJson(response),
            (Stream<?>) requireNonNull(core.decode(response, RAW_EVENTS)));
    return Sequences.as(
        Generics.raw(sequence), StreamSupport.stream(reading, false).onClose(reading::close));
  }

  private @Nullable Object resultOf(Response response, Event event) {
    byte[] body = dataOf(event);
    if (event.name().equals("error")) {
      return results.read(response, asErrors(response, new String(body, UTF_8)));
    }
    if (isBlank(body)) {
      throw results.failure(response, body, "a next event has no result.");
    }
    try {
      return results.read(response, body);
    } catch (DecodeException unfit) {
      // Spring for GraphQL sends an exception that no handler resolved as one bare error.
      byte[] errors = ("{\"errors\":[" + new String(body, UTF_8) + "]}").getBytes(UTF_8);
      if (!results.hasErrors(response, errors)) {
        throw unfit;
      }
      return results.read(response, errors);
    }
  }

  /** The protocol has no event named error. Servers that send one put anything in it. */
  private byte[] asErrors(Response response, String data) {
    return Stream.of(data, "{\"errors\":" + data + "}", "{\"errors\":[" + data + "]}")
        .map(text -> text.getBytes(UTF_8))
        .filter(body -> results.hasErrors(response, body))
        .findFirst()
        .orElseGet(
            () -> json.write(Map.of("errors", List.of(Map.of("message", data)))).getBytes(UTF_8));
  }

  /** Some servers leave their results unnamed. Any other name is that of a ping or the like. */
  private static boolean hasResult(Event event) {
    return switch (event.name()) {
      case "next", "error" -> true;
      case "message" -> !isBlank(dataOf(event));
      default -> false;
    };
  }

  private static byte[] dataOf(Event event) {
    return requireNonNullElse(event.data(), new byte[0]);
  }

  private static boolean isBlank(byte[] data) {
    return IntStream.range(0, data.length).allMatch(i -> Character.isWhitespace(data[i]));
  }

  /** Any end, good or bad, releases the connection. It may be closed from another thread. */
  private final class Reading extends Spliterators.AbstractSpliterator<@Nullable Object> {
    private final Response response;
    private final Stream<?> stream;
    private final Iterator<?> events;
    private volatile boolean closed;
    private @Nullable RuntimeException failure;

    Reading(Response response, Stream<?> stream) {
      super(Long.MAX_VALUE, Spliterator.ORDERED);
      this.response = response;
      this.stream = stream;
      this.events = stream.iterator();
    }

    @Override
    public boolean tryAdvance(Consumer<? super @Nullable Object> action) {
      if (failure != null) {
        throw failure;
      }
      Object result;
      try {
        Event event = nextResult();
        if (event == null) {
          close();
          return false;
        }
        result = resultOf(response, event);
      } catch (RuntimeException e) {
        if (closed) {
          return false;
        }
        failure = e;
        close();
        throw e;
      }
      action.accept(result);
      return true;
    }

    /** Null at the end. */
    private @Nullable Event nextResult() {
      while (!closed) {
        if (!events.hasNext()) {
          throw new DecodeException(
              response.status(),
              method + ": the subscription was cut: its stream ended with no complete event.",
              response.request());
        }
        Event event = (Event) events.next();
        if (event.name().equals("complete")) {
          return null;
        }
        if (hasResult(event)) {
          return event;
        }
      }
      return null;
    }

    /** Splitting would wait for a whole batch of results. */
    @Override
    public @Nullable Spliterator<@Nullable Object> trySplit() {
      return null;
    }

    void close() {
      closed = true;
      stream.close();
    }
  }
}
