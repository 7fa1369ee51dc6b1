package dev.bodywork.graphql;

import java.util.Iterator;
import java.util.stream.Stream;

/** The return types that give their elements one by one. */
final class Sequences {
  private Sequences() {}

  static boolean isOne(Class<?> type) {
    return type == Stream.class || type == Iterator.class;
  }

  static Object as(Class<?> type, Stream<?> elements) {
    return type == Stream.class ? elements : elements.iterator();
  }
}
