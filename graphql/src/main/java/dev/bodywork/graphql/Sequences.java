package dev.bodywork.graphql;

import dev.bodywork.internal.io.IteratorPublisher;
import java.util.Iterator;
import java.util.concurrent.Flow;
import java.util.stream.Stream;

/** The return types that give their elements one by one. */
final class Sequences {
  private Sequences() {}

  static boolean isOne(Class<?> type) {
    return type == Stream.class || type == Iterator.class || type == Flow.Publisher.class;
  }

  static Object as(Class<?> type, Stream<?> elements) {
    if (type == Flow.Publisher.class) {
      return new IteratorPublisher<>(elements.iterator(), elements);
    }
    return type == Stream.class ? elements : elements.iterator();
  }
}
