package dev.bodywork.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class GenericsTest {
  static class Box<T> {}

  static class Pair<A, B> extends Box<B> {}

  static class Names extends ArrayList<String> {}

  enum Mood {
    ODD {}
  }

  Box<String> box;
  List<? extends Number> numbers;
  Map<String, List<Integer>> map;

  private static Type declared(String field) throws NoSuchFieldException {
    return GenericsTest.class.getDeclaredField(field).getGenericType();
  }

  private static String runtime(Type declared, Object value) {
    return Generics.name(Generics.runtime(declared, value));
  }

  @Test
  void subclassInheritsTheDeclaredArguments() throws Exception {
    assertThat(runtime(declared("box"), new Pair<>())).isEqualTo("Pair<Object, String>");
  }

  @Test
  void jdkCollectionsAreTheirInterfaces() throws Exception {
    assertThat(runtime(declared("numbers"), List.of(1))).isEqualTo("List<Number>");
    assertThat(runtime(Object.class, Set.of())).isEqualTo("Set<Object>");
    assertThat(runtime(Object.class, new TreeMap<>())).isEqualTo("Map<Object, Object>");
  }

  @Test
  void madeTypeEqualsTheJdks() throws Exception {
    assertThat(Generics.runtime(declared("map"), Map.of()))
        .isEqualTo(declared("map"))
        .hasSameHashCodeAs(declared("map"));
  }

  @Test
  void enumConstantIsItsEnum() {
    assertThat(runtime(Object.class, Mood.ODD)).isEqualTo("Mood");
  }

  @Test
  void elementTypeIsInherited() {
    assertThat(Generics.element(Names.class)).isEqualTo(String.class);
    assertThat(Generics.element(List.class)).isEqualTo(Object.class);
    assertThat(Generics.element(String.class)).isNull();
  }
}
