package dev.bodywork.protobuf;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import dev.bodywork.tck.Reference;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Notes written and read field by field, with no generated code. */
final class WireNotes implements Reference {
  static final List<String> FIELDS = List.of("text", "count", "done");
  private static final int UNKNOWN_FIELD = 15;

  @Override
  public byte[] write(Object tree) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    CodedOutputStream out = CodedOutputStream.newInstance(bytes);
    if (tree instanceof List<?> notes) {
      for (Object note : notes) {
        out.writeByteArrayNoTag(write(note));
      }
    } else {
      for (Map.Entry<?, ?> field : ((Map<?, ?>) tree).entrySet()) {
        int number =
            FIELDS.contains(field.getKey()) ? FIELDS.indexOf(field.getKey()) + 1 : UNKNOWN_FIELD;
        if (field.getValue() instanceof Long || field.getValue() instanceof Integer) {
          out.writeInt64(number, ((Number) field.getValue()).longValue());
        } else if (field.getValue() instanceof Boolean done) {
          out.writeBool(number, done);
        } else if (field.getValue() != null) {
          out.writeByteArray(number, field.getValue().toString().getBytes(UTF_8));
        }
      }
    }
    out.flush();
    return bytes.toByteArray();
  }

  /** Only the label, which is not given here, tells a sequence from one note. */
  @Override
  public Object parse(byte[] body) throws IOException {
    try {
      return body.length == 0 ? List.of() : note(body);
    } catch (IOException notOne) {
      List<Object> notes = new ArrayList<>();
      for (CodedInputStream in = CodedInputStream.newInstance(body); !in.isAtEnd(); ) {
        notes.add(note(in.readByteArray()));
      }
      return notes;
    }
  }

  private static Map<String, Object> note(byte[] bytes) throws IOException {
    Map<String, Object> note = new LinkedHashMap<>();
    for (CodedInputStream in = CodedInputStream.newInstance(bytes); !in.isAtEnd(); ) {
      int tag = in.readTag();
      Object before =
          switch (tag) {
            case 0x0A -> note.put("text", in.readStringRequireUtf8());
            case 0x10 -> note.put("count", in.readInt64());
            case 0x18 -> note.put("done", in.readBool());
            default -> throw new IOException("no field has the tag " + tag);
          };
      if (before != null) {
        throw new IOException("a field is repeated");
      }
    }
    return note;
  }
}
