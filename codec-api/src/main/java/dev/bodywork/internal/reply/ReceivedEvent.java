package dev.bodywork.internal.reply;

import static java.util.Objects.requireNonNull;

import dev.bodywork.ServerEvent;
import dev.bodywork.internal.format.EventData;
import dev.bodywork.internal.http.Failures;
import dev.bodywork.internal.io.EventParser;
import dev.bodywork.internal.io.Excerpt;
import feign.Response;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An event that has data, with what it takes to decode that later. */
final class ReceivedEvent<T> implements ServerEvent<T> {
  private final EventParser.Event event;
  private final byte[] bytes;
  private final Type type;
  private final EventData data;
  private final Response response;

  ReceivedEvent(EventParser.Event event, Type type, EventData data, Response response) {
    this.event = event;
    this.bytes = requireNonNull(event.data());
    this.type = type;
    this.data = data;
    this.response = response;
  }

  @Override
  public String event() {
    return event.name();
  }

  @Override
  public Optional<String> id() {
    return Optional.ofNullable(event.id()).filter(id -> !id.isEmpty());
  }

  @Override
  @SuppressWarnings("unchecked")
  public @Nullable T data() {
    return (T) read(type);
  }

  @Override
  @SuppressWarnings("unchecked") // Class.cast would refuse a primitive.
  public <U> @Nullable U data(Class<U> other) {
    return (U) read(other);
  }

  @Override
  public String text() {
    return requireNonNull(data(String.class));
  }

  private @Nullable Object read(Type wanted) {
    try {
      return data.value(event, wanted);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      String reason = "the event \"%s\": %s".formatted(Excerpt.of(event()), Failures.reason(e));
      throw ReplyFailure.of(response, wanted, bytes, reason, e);
    }
  }

  @Override
  public String toString() {
    return "ServerEvent[event=%s, id=%s, data=%s]"
        .formatted(event(), id().orElse("none"), Excerpt.of(bytes));
  }
}
