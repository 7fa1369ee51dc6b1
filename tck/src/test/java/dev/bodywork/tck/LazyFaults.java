package dev.bodywork.tck;

import dev.bodywork.BodyCodec;
import dev.bodywork.Content;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Spliterators;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Faults of a codec that reads and writes an element at a time. */
final class LazyFaults {
  private static final BodyCodec SOUND = new StreamingJson();

  private LazyFaults() {}

  static void addTo(Map<String, Specimen> faults) {
    replies(faults);
    requests(faults);
  }

  private static void replies(Map<String, Specimen> faults) {
    faults.put("L16", reading(elements -> stream(elements).distinct().iterator()));
    faults.put("L17", reading(elements -> stream(elements).limit(1_024).iterator()));
    faults.put("L18", reading(LazyFaults::quiet));
    faults.put("L19", reading(LazyFaults::quiet));
    faults.put(
        "L20", reading(elements -> Stream.concat(stream(elements), Stream.of("")).iterator()));
    AtomicReference<Iterator<?>> latest = new AtomicReference<>();
    faults.put(
        "L21",
        reading(
            elements -> {
              latest.set(elements);
              return Stream.generate(latest::get)
                  .takeWhile(Iterator::hasNext)
                  .map(Iterator::next)
                  .iterator();
            }));
    faults.put(
        "L22",
        reading(
            elements ->
                stream(elements)
                    .map(Distortion.deep(String.class, text -> text.replace('é', '\uFFFD')))
                    .iterator()));
    faults.put("L23", reading(elements -> stream(elements).takeWhile(Objects::nonNull).iterator()));
    faults.put("L24", reading(elements -> stream(elements).toList().iterator()));
    faults.put("L30", reading(LazyFaults::quiet));
    faults.put("L31", reading(elements -> stream(elements).limit(10_000).iterator()));
    faults.put(
        "L32",
        Specimen.of(
            SOUND,
            new StreamingJson() {
              @Override
              String data(String line) {
                return super.data(line).strip();
              }
            }));
  }

  private static void requests(Map<String, Specimen> faults) {
    faults.put("L25", writing(elements -> stream(elements).limit(1_000).iterator()));
    faults.put("L26", writing(LazyFaults::quiet));
    faults.put("L27", writing(elements -> stream(elements).toList().iterator()));
    faults.put(
        "L28",
        Specimen.of(
            SOUND,
            new StreamingJson() {
              @Override
              public Payload writeElements(Iterator<?> elements, Type type, WriteContext context) {
                return Payload.repeatable(
                    context.mediaType(),
                    Payload.UNKNOWN_LENGTH,
                    out -> super.writeElements(elements, type, context).writeTo(out));
              }
            }));
    faults.put("L29", writing(elements -> stream(elements).toList().iterator()));
    faults.put("L33", writing(LazyFaults::quiet));
    faults.put("L34", writing(elements -> stream(elements).distinct().iterator()));
  }

  private static Specimen reading(UnaryOperator<Iterator<?>> fault) {
    return Specimen.of(
        SOUND,
        new StreamingJson() {
          @Override
          public Iterator<?> readElements(Content content, Type type) throws IOException {
            return fault.apply(super.readElements(content, type));
          }
        });
  }

  private static Specimen writing(UnaryOperator<Iterator<?>> fault) {
    return Specimen.of(
        SOUND,
        new StreamingJson() {
          @Override
          public Payload writeElements(Iterator<?> elements, Type type, WriteContext context) {
            return super.writeElements(fault.apply(elements), type, context);
          }
        });
  }

  /** It takes a failure for the end. */
  private static Iterator<?> quiet(Iterator<?> elements) {
    Supplier<Optional<?>> next =
        () -> {
          try {
            return elements.hasNext() ? Optional.of(elements.next()) : Optional.empty();
          } catch (RuntimeException swallowed) {
            return Optional.empty();
          }
        };
    return Stream.generate(next).takeWhile(Optional::isPresent).map(Optional::get).iterator();
  }

  private static Stream<Object> stream(Iterator<?> elements) {
    return StreamSupport.stream(Spliterators.spliteratorUnknownSize(elements, 0), false);
  }
}
