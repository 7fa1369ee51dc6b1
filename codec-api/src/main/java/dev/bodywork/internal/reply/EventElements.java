package dev.bodywork.internal.reply;

import dev.bodywork.ServerEvent;
import dev.bodywork.internal.format.EventData;
import dev.bodywork.internal.format.ReturnTypes;
import dev.bodywork.internal.http.Failures;
import dev.bodywork.internal.io.EventParser.Event;
import dev.bodywork.internal.model.Generics;
import java.io.IOException;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** The elements of an event stream that the core reads: for their names and ids, or to resume. */
final class EventElements extends Elements {
  private final Type type;
  private final boolean wantsEvents;
  private final Type dataType;
  private final EventData data;
  private final @Nullable Reconnection reconnection;
  private volatile EventConnection connection;
  private volatile boolean released;
  private boolean done;
  private long count;

  EventElements(
      EventConnection first, Type type, EventData data, @Nullable Reconnection reconnection) {
    Type element = ReturnTypes.elementOf(type);
    this.connection = first;
    this.type = type;
    this.wantsEvents = Generics.raw(element) == ServerEvent.class;
    this.dataType = wantsEvents ? Generics.argument(element, ServerEvent.class, 0) : element;
    this.data = data;
    this.reconnection = reconnection;
  }

  @Override
  @Nullable Object advance() {
    for (Event event = nextEvent(); event != null; event = nextEvent()) {
      if (dataType == Event.class) {
        return event;
      } else if (event.isDone()) {
        if (dataType != String.class) {
          return END;
        }
        done = reconnection != null;
      }
      Object element = elementOf(event);
      if (element != EventData.SKIPPED) {
        count++;
        return element;
      }
    }
    return END;
  }

  @Override
  void release() {
    released = true;
    if (reconnection != null) {
      reconnection.close();
    }
    connection.close();
  }

  private @Nullable Object elementOf(Event event) {
    if (wantsEvents) {
      return event.data() == null
          ? EventData.SKIPPED
          : new ReceivedEvent<>(event, dataType, data, connection.response());
    }
    try {
      return data.element(event, dataType);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw failure(e);
    }
  }

  private @Nullable Event nextEvent() {
    while (!done && !released) {
      IOException cut = null;
      try {
        Event event = connection.next();
        if (reconnection == null) {
          return event;
        } else if (event != null) {
          reconnection.progressed();
          return event;
        }
      } catch (IOException e) {
        if (reconnection == null || !connection.isCut(e)) {
          throw failure(e);
        }
        cut = e;
      } catch (RuntimeException e) {
        throw failure(e);
      }
      resume(reconnection, cut);
    }
    return null;
  }

  private void resume(Reconnection through, @Nullable IOException cut) {
    connection.close();
    EventConnection next;
    try {
      next = through.after(connection, cut);
    } catch (IOException e) {
      throw failure(e);
    }
    done = next == null;
    if (next != null) {
      connection = next;
      if (released) {
        next.close();
      }
    }
  }

  private RuntimeException failure(Throwable cause) {
    String reason = "event %s: %s".formatted(count + 1, Failures.reason(cause));
    return ReplyFailure.of(connection.response(), type, connection.start(), reason, cause);
  }
}
