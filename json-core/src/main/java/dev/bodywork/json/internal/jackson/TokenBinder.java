package dev.bodywork.json.internal.jackson;

import dev.bodywork.LimitException;
import dev.bodywork.json.internal.ArrayCursor;
import dev.bodywork.json.internal.Binder;
import dev.bodywork.json.internal.Faults;
import dev.bodywork.json.internal.LongStrings;
import dev.bodywork.json.internal.ValueReader;
import dev.bodywork.json.internal.ValueWriter;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** How either Jackson is driven, and how its failures are worded. */
public abstract class TokenBinder implements Binder {
  private final int depth;

  /** For a mapper that has this limit of nesting. */
  protected TokenBinder(int depth) {
    this.depth = depth;
  }

  /** A writer that throws Jackson's own exceptions. */
  protected abstract ValueWriter bareWriter(Type type);

  /** The parsers for a type. */
  protected abstract Tokens.Source tokens(Type type);

  /** Without canonical names Jackson parses characters, and cannot give an offset in bytes. */
  protected abstract boolean countsBytes();

  /** Whether text may follow the value of a document. By default, no. */
  protected boolean ignoresTrailingText() {
    return false;
  }

  /** What the exception says, or null if it is not Jackson's. */
  protected abstract @Nullable Complaint complaint(Exception thrown);

  @Override
  public final ValueWriter writer(Type type) {
    ValueWriter writer = bareWriter(type);
    return (value, out) -> {
      try {
        writer.write(value, out);
      } catch (IOException | RuntimeException e) {
        rewordIfJacksons(e);
        throw e;
      }
    };
  }

  @Override
  public final ValueReader reader(Type type) {
    return new Values(tokens(type));
  }

  private void rewordIfJacksons(Exception failure) throws IOException {
    Complaint complaint = complaint(failure);
    if (complaint == null) {
      return;
    }
    String message = complaint.message();
    if (message != null && message.startsWith("Document nesting depth")) {
      throw Faults.tooDeep(depth);
    }
    LimitException limit = Faults.limitIn(failure);
    throw limit != null ? limit : Faults.reword(message, complaint.position(), failure);
  }

  private final class Values implements ValueReader {
    private final Tokens.Source source;

    Values(Tokens.Source source) {
      this.source = source;
    }

    @Override
    public @Nullable Object read(InputStream in) throws IOException {
      return read(source.open(in));
    }

    @Override
    public @Nullable Object read(byte[] bytes, int offset, int length) throws IOException {
      return read(source.open(bytes, offset, length));
    }

    @Override
    public @Nullable Object readLarge(LongStrings text) throws IOException {
      return read(source.open(text));
    }

    private @Nullable Object read(Tokens tokens) throws IOException {
      try (tokens) {
        Object value = tokens.value();
        String trailing = ignoresTrailingText() ? null : tokens.trailing();
        if (trailing != null) {
          throw Faults.trailingText(trailing);
        }
        return value;
      } catch (IOException | RuntimeException e) {
        rewordIfJacksons(e);
        throw e;
      }
    }

    @Override
    public @Nullable ArrayCursor array(InputStream in) throws IOException {
      return countsBytes() ? new Cursor(source.open(in).array()) : null;
    }
  }

  private final class Cursor implements ArrayCursor {
    private final ArrayCursor bare;

    Cursor(ArrayCursor bare) {
      this.bare = bare;
    }

    @Override
    public boolean advance() throws IOException {
      try {
        return bare.advance();
      } catch (IOException | RuntimeException e) {
        rewordIfJacksons(e);
        throw e;
      }
    }

    @Override
    public @Nullable Object read() throws IOException {
      try {
        return bare.read();
      } catch (IOException | RuntimeException e) {
        rewordIfJacksons(e);
        throw e;
      }
    }

    @Override
    public long offset() throws IOException {
      return bare.offset();
    }
  }
}
