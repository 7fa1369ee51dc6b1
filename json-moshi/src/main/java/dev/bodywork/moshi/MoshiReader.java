package dev.bodywork.moshi;

import com.squareup.moshi.JsonAdapter;
import com.squareup.moshi.JsonEncodingException;
import com.squareup.moshi.JsonReader;
import dev.bodywork.LimitException;
import dev.bodywork.json.internal.Faults;
import dev.bodywork.json.internal.LongStrings;
import dev.bodywork.json.internal.Slips;
import dev.bodywork.json.internal.Structure;
import dev.bodywork.json.internal.ValueReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;
import okio.Buffer;
import okio.BufferedSource;
import okio.Okio;
import org.jspecify.annotations.Nullable;

/** Reads one type, from text that is checked for what Moshi would let through. */
final class MoshiReader implements ValueReader {
  private static final Object UNDECIDED = new Object();

  /** Below this, using up a spare level costs more than the full check. */
  private static final int BYTES_PER_SPARE_LEVEL = 16;

  private final JsonAdapter<Object> adapter;
  private final Nesting nesting;
  private final boolean triesQuickly;

  MoshiReader(JsonAdapter<Object> adapter, Nesting nesting, boolean triesQuickly) {
    this.adapter = adapter;
    this.nesting = nesting;
    this.triesQuickly = triesQuickly;
  }

  @Override
  public @Nullable Object read(InputStream in) throws IOException {
    return parse(new Buffer().readFrom(new Structure(nesting.limit()).checking(in)));
  }

  @Override
  public @Nullable Object readLarge(LongStrings text) throws IOException {
    BufferedSource source = Okio.buffer(Okio.source(new Structure(nesting.limit()).checking(text)));
    JsonReader in = JsonReader.of(source);
    in.setTag(LongStrings.class, text);
    return parse(in, () -> text.offset() - source.getBuffer().size());
  }

  @Override
  public @Nullable Object read(byte[] bytes, int offset, int length) throws IOException {
    Object value = triesQuickly ? readQuickly(bytes, offset, length) : UNDECIDED;
    if (value != UNDECIDED) {
      return value;
    }
    new Structure(nesting.limit()).check(bytes, offset, offset + length);
    return parse(new Buffer().write(bytes, offset, length));
  }

  /**
   * Spares usual text the full check, which adds a third to Moshi's time. It gives a value or
   * nothing: whatever fails is read again with that check, for its error.
   */
  private @Nullable Object readQuickly(byte[] bytes, int offset, int length) {
    int spare = nesting.spare();
    if (length < spare * BYTES_PER_SPARE_LEVEL
        || !Slips.areAbsent(bytes, offset, offset + length)) {
      return UNDECIDED;
    }
    Buffer text = new Buffer();
    JsonReader in = readerOf(text);
    try {
      for (int i = 0; i < spare; i++) {
        text.writeByte('[');
        in.beginArray();
      }
      text.write(bytes, offset, length);
      Object value = adapter.fromJson(in);
      return isBlank(text) ? value : UNDECIDED;
    } catch (IOException | RuntimeException e) {
      return UNDECIDED;
    }
  }

  private static boolean isBlank(Buffer rest) throws IOException {
    while (!rest.exhausted()) {
      if (" \t\r\n".indexOf(rest.readByte()) < 0) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Object parse(Buffer text) throws IOException {
    long length = text.size();
    return parse(readerOf(text), () -> length - text.size());
  }

  private static JsonReader readerOf(Buffer text) {
    JsonReader in = JsonReader.of(text);
    in.setTag(Buffer.class, text);
    return in;
  }

  private @Nullable Object parse(JsonReader in, LongSupplier offset) throws IOException {
    Object value;
    try {
      value = adapter.fromJson(in);
    } catch (LimitException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw nesting.reword(e, "offset %s path %s".formatted(offset.getAsLong(), in.getPath()));
    }
    if (!isAtEnd(in)) {
      throw Faults.trailingText("offset " + offset.getAsLong());
    }
    return value;
  }

  private static boolean isAtEnd(JsonReader in) throws IOException {
    try {
      return in.peek() == JsonReader.Token.END_DOCUMENT;
    } catch (JsonEncodingException e) {
      return false;
    }
  }
}
