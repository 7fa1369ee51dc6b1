package dev.bodywork.protobuf;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Message;
import dev.bodywork.Content;
import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** Messages that each follow their length. It reads no further than the one that is asked for. */
final class Frames implements Iterator<Message> {
  private static final int UNREAD = -2;

  private final InputStream in;
  private final long mostBytes;
  private final Parser parser;
  private int firstByte = UNREAD;
  private long count;

  interface Parser {
    Message parse(byte[] frame) throws IOException;
  }

  Frames(Content content, Parser parser) {
    this.in = content.stream();
    this.mostBytes = content.codecs().limit(Limit.BODY_BYTES);
    this.parser = parser;
  }

  @Override
  public boolean hasNext() {
    try {
      firstByte = firstByte == UNREAD ? in.read() : firstByte;
      return firstByte >= 0;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public Message next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    try {
      int length = CodedInputStream.readRawVarint32(firstByte, in);
      firstByte = UNREAD;
      if (Integer.toUnsignedLong(length) > Math.min(mostBytes, Integer.MAX_VALUE)) {
        throw new LimitException(Limit.BODY_BYTES, mostBytes);
      }
      byte[] frame = in.readNBytes(length);
      if (frame.length < length) {
        throw new IOException("it ends after %d of its %d bytes".formatted(frame.length, length));
      }
      Message message = parser.parse(frame);
      count++;
      return message;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private UncheckedIOException failure(IOException cause) {
    String message = "message " + (count + 1) + ": " + cause.getMessage();
    return new UncheckedIOException(message, new IOException(message, cause));
  }
}
