package dev.bodywork.protobuf;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.WireFormat;
import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a type of message has its text and its messages. Checking written bytes by it costs far
 * less than asking the message for its fields.
 */
final class Outline {
  private static final Outline TEXT = new Outline();

  private int[] numbers = {};
  private @Nullable Outline[] fields = {};

  static Outline of(Descriptor type) {
    return of(type, new HashMap<>());
  }

  private static Outline of(Descriptor type, Map<Descriptor, Outline> known) {
    Outline outline = known.get(type);
    if (outline == null) {
      outline = new Outline();
      known.put(type, outline);
      outline.numbers =
          type.getFields().stream().mapToInt(FieldDescriptor::getNumber).sorted().toArray();
      outline.fields = new Outline[outline.numbers.length];
      for (int i = 0; i < outline.numbers.length; i++) {
        FieldDescriptor field = type.findFieldByNumber(outline.numbers[i]);
        if (field.getType() == FieldDescriptor.Type.MESSAGE) {
          outline.fields[i] = of(field.getMessageType(), known);
        } else if (field.getType() == FieldDescriptor.Type.STRING) {
          outline.fields[i] = TEXT;
        }
      }
    }
    return outline;
  }

  /**
   * Whether any text in a message's bytes has a question mark.
   *
   * @throws LimitException if it has more levels than {@code deepest}
   */
  boolean hasQuestionMark(byte[] bytes, long deepest) throws IOException {
    return new Scan(bytes, deepest).message(this, 1);
  }

  private @Nullable Outline field(int tag) {
    if (WireFormat.getTagWireType(tag) != WireFormat.WIRETYPE_LENGTH_DELIMITED) {
      return null;
    }
    int number = WireFormat.getTagFieldNumber(tag);
    boolean isInPlace = number <= numbers.length && numbers[number - 1] == number;
    int index = isInPlace ? number - 1 : Arrays.binarySearch(numbers, number);
    return index < 0 ? null : fields[index];
  }

  /**
   * One pass, which steps over each field that has no such byte and is too short to be too deep.
   */
  private static final class Scan {
    private static final long ONES = 0x0101010101010101L;
    private static final VarHandle WORDS =
        MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

    private final byte[] bytes;
    private final long deepest;
    private final CodedInputStream in;
    private int nextMark = -1;

    Scan(byte[] bytes, long deepest) {
      this.bytes = bytes;
      this.deepest = deepest;
      this.in = CodedInputStream.newInstance(bytes);
    }

    boolean message(Outline outline, int depth) throws IOException {
      if (depth > deepest) {
        throw new LimitException(Limit.DEPTH, deepest);
      }
      boolean found = false;
      for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
        Outline field = outline.field(tag);
        if (field == null) {
          in.skipField(tag);
          continue;
        }
        int length = in.readRawVarint32();
        boolean hasMark = markFrom(in.getTotalBytesRead()) < in.getTotalBytesRead() + length;
        if (field != TEXT && (hasMark || depth + length / 2 >= deepest)) {
          int outer = in.pushLimit(length);
          found |= message(field, depth + 1);
          in.popLimit(outer);
        } else {
          found |= hasMark;
          in.skipRawBytes(length);
        }
      }
      return found;
    }

    private int markFrom(int start) {
      if (nextMark < start) {
        int at = start;
        while (at <= bytes.length - Long.BYTES && !hasMark((long) WORDS.get(bytes, at))) {
          at += Long.BYTES;
        }
        while (at < bytes.length && bytes[at] != '?') {
          at++;
        }
        nextMark = at;
      }
      return nextMark;
    }

    /** A byte that was a question mark becomes zero, and so borrows from its top bit. */
    private static boolean hasMark(long word) {
      long others = word ^ (ONES * '?');
      return ((others - ONES) & ~others & (ONES << 7)) != 0;
    }
  }
}
