package dev.bodywork.protobuf;

import dev.bodywork.BodyCodec;
import dev.bodywork.Content;
import dev.bodywork.ForwardingCodec;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.protobuf.samples.Note;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Stands the generated {@link Note} in for the kit's record of the same fields. */
class AsMessages extends ForwardingCodec {
  private static final Type NOTES = Generics.of(List.class, Note.class);

  AsMessages(BodyCodec codec) {
    super(codec);
  }

  @Override
  public boolean canWrite(Type type, MediaType mediaType) {
    return isNote(type);
  }

  private static boolean isNote(Type type) {
    RecordComponent[] fields = recordOf(type).getRecordComponents();
    return fields != null
        && Stream.of(fields).map(RecordComponent::getName).toList().equals(WireNotes.FIELDS);
  }

  @Override
  public boolean canRead(Type type, MediaType mediaType) {
    return isNote(type);
  }

  @Override
  public Payload write(Object value, Type type, WriteContext context) throws IOException {
    return value instanceof List<?> all
        ? super.write(all.stream().map(AsMessages::message).toList(), NOTES, context)
        : super.write(message(value), Note.class, context);
  }

  @Override
  public Payload writeElements(Iterator<?> elements, Type type, WriteContext context) {
    return super.writeElements(map(elements, AsMessages::message), Note.class, context);
  }

  @Override
  public Object read(Content content, Type type) throws IOException {
    Object read = super.read(content, Generics.raw(type) == List.class ? NOTES : Note.class);
    return read instanceof List<?> all
        ? all.stream().map(each -> sample(each, type)).toList()
        : sample(read, type);
  }

  /** The kit wants null for no bytes, as a sample has no default instance. */
  @Override
  public Object readEmpty(Type type, MediaType mediaType) {
    return null;
  }

  @Override
  public Iterator<?> readElements(Content content, Type type) throws IOException {
    return map(super.readElements(content, Note.class), each -> sample(each, type));
  }

  private static Class<?> recordOf(Type type) {
    return Generics.raw(Generics.raw(type) == List.class ? Generics.element(type) : type);
  }

  private static Note message(Object sample) {
    Note.Builder note = Note.newBuilder();
    try {
      for (RecordComponent field : sample.getClass().getRecordComponents()) {
        Object value = field.getAccessor().invoke(sample);
        if (value != null) {
          note.setField(Note.getDescriptor().findFieldByName(field.getName()), value);
        }
      }
      return note.build();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Object sample(Object message, Type type) {
    Constructor<?> make = recordOf(type).getConstructors()[0];
    try {
      return message instanceof Note note
          ? make.newInstance(
              note.hasText() ? note.getText() : null, note.getCount(), note.getDone())
          : null;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Iterator<?> map(Iterator<?> source, Function<Object, Object> convert) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return source.hasNext();
      }

      @Override
      public Object next() {
        return convert.apply(source.next());
      }
    };
  }
}
