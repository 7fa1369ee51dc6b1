package dev.bodywork.json.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.Content;
import dev.bodywork.Limit;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import dev.bodywork.internal.format.EventData;
import dev.bodywork.internal.io.ArrayInput;
import dev.bodywork.internal.io.Texts;
import dev.bodywork.internal.model.Containers;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Introspection;
import dev.bodywork.internal.model.JsonNullables;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** JSON as a body format, on any library. The public codecs forward to it. */
public final class JsonFormat implements BodyCodec, Introspection {
  private final IntFunction<Binder> library;
  private final Map<Integer, Bindings> byDepth = new ConcurrentHashMap<>();

  /** Takes the library's binder for each limit of nesting. */
  public JsonFormat(IntFunction<Binder> library) {
    this.library = library;
  }

  @Override
  public List<MediaType> mediaTypes() {
    return Framing.MEDIA_TYPES;
  }

  @Override
  public Payload write(Object given, Type type, WriteContext context) throws IOException {
    Object value =
        given instanceof Map<?, ?> map ? JsonNullables.withoutUndefined(map, type) : given;
    Bindings bindings = bindings(context.codecs());
    boolean computed = value instanceof Iterable<?> && Sequences.isComputed(value.getClass());
    if (Framing.of(context.mediaType()) == Framing.DOCUMENT && !computed) {
      ValueWriter writer = bindings.writer(type);
      Charset charset = context.charset();
      return charset.equals(UTF_8)
          ? context.buffer(out -> writer.write(value, out))
          : context.buffer(out -> out.write(recode(writer, value, context)));
    }
    Type elementType = computed || Sequences.isSequence(type) ? Generics.element(type) : null;
    Iterator<?> elements =
        elementType == null ? List.of(value).iterator() : Sequences.elementsOf(value);
    return context.buffer(
        new SequenceWriter(elements, elementType == null ? type : elementType, bindings, context));
  }

  @Override
  public Payload writeElements(Iterator<?> elements, Type elementType, WriteContext context) {
    return Payload.oneShot(
        context.mediaType(),
        Payload.UNKNOWN_LENGTH,
        new SequenceWriter(elements, elementType, bindings(context.codecs()), context));
  }

  @Override
  public @Nullable Object read(Content content, Type type) throws IOException {
    if (Framing.of(content.mediaType()) == Framing.DOCUMENT) {
      return readDocument(content, bindings(content.codecs()).reader(type));
    }
    Type elementType = Sequences.isSequence(type) ? Generics.element(type) : null;
    if (elementType != null) {
      return Containers.collect(readElements(content, elementType), type);
    }
    Iterator<?> elements = readElements(content, type);
    Object only = elements.hasNext() ? elements.next() : null;
    if (elements.hasNext()) {
      throw new IOException("it holds more than one value. Return a List or a Stream");
    }
    return only;
  }

  @Override
  public Iterator<?> readElements(Content content, Type elementType) throws IOException {
    Bindings bindings = bindings(content.codecs());
    long limit = content.codecs().limit(Limit.BODY_BYTES);
    Window window = new Window(content.utf8(), limit, bindings.depth());
    return ElementReader.open(
        window,
        Framing.of(content.mediaType()),
        elementType,
        bindings.reader(elementType),
        dataOf(bindings));
  }

  private static EventData dataOf(Bindings bindings) {
    return new EventData(
        new EventData.Json() {
          @Override
          public @Nullable Object read(byte[] utf8, Type type) throws IOException {
            return bindings.reader(type).readHeld(utf8, 0, utf8.length);
          }

          @Override
          public @Nullable Map<String, Type> namesRead(Type type) {
            return new BoundNames(bindings.binder()).namesRead(type);
          }
        });
  }

  @Override
  public Type readAs(Type type) {
    return names().readAs(type);
  }

  @Override
  public @Nullable Map<String, Type> namesRead(Type type) {
    return names().namesRead(type);
  }

  @Override
  public @Nullable Map<String, String> namesWritten(Type type) {
    return names().namesWritten(type);
  }

  private Introspection names() {
    return new BoundNames(bindings(Limit.DEPTH.defaultValue()).binder());
  }

  private static @Nullable Object readDocument(Content content, ValueReader reader)
      throws IOException {
    boolean isLarge = LongStrings.mayLieIn(content.stream().available());
    InputStream text = content.utf8();
    if (text instanceof ArrayInput whole) {
      return reader.readHeld(whole.array(), whole.offset(), whole.available());
    }
    return isLarge ? reader.readLarge(new LongStrings(text)) : reader.read(text);
  }

  private static byte[] recode(ValueWriter writer, Object value, WriteContext context)
      throws IOException {
    ByteArrayOutputStream utf8 = new ByteArrayOutputStream();
    context.buffer(out -> writer.write(value, out)).writeTo(utf8);
    return Texts.encode(utf8.toString(UTF_8), context.charset());
  }

  private Bindings bindings(Codecs codecs) {
    return bindings(codecs.limit(Limit.DEPTH));
  }

  private Bindings bindings(long deepest) {
    int depth = (int) Math.min(deepest, Integer.MAX_VALUE - 1);
    Bindings known = byDepth.get(depth);
    return known != null
        ? known
        : byDepth.computeIfAbsent(depth, limit -> new Bindings(library.apply(limit), limit));
  }
}
