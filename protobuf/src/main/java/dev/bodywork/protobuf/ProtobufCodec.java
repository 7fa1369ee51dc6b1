package dev.bodywork.protobuf;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.ExtensionRegistry;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.Content;
import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import dev.bodywork.internal.io.ArrayInput;
import dev.bodywork.internal.model.Containers;
import dev.bodywork.json.internal.Sequences;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Messages as {@code application/x-protobuf} and its aliases. A list, {@code Stream} or {@code
 * Iterator} of messages is length-delimited, and the last two are lazy. Thread-safe.
 */
public final class ProtobufCodec implements BodyCodec {
  private static final List<MediaType> MEDIA_TYPES =
      Stream.of(
              "application/x-protobuf",
              "application/protobuf",
              "application/vnd.google.protobuf",
              "application/x-google-protobuf",
              "application/*+protobuf",
              "application/*+x-protobuf")
          .map(MediaType::parse)
          .toList();

  private final ExtensionRegistry extensions;
  private final Map<Descriptor, Outline> outlines = new ConcurrentHashMap<>();

  /** A codec that leaves extensions among a message's unknown fields. */
  public ProtobufCodec() {
    this(ExtensionRegistry.getEmptyRegistry());
  }

  /** A codec that reads these extensions. */
  public ProtobufCodec(ExtensionRegistry extensions) {
    this.extensions = requireNonNull(extensions, "extensions");
  }

  @Override
  public List<MediaType> mediaTypes() {
    return MEDIA_TYPES;
  }

  @Override
  public Precedence precedence() {
    return Precedence.FIRST;
  }

  @Override
  public boolean canWrite(Type type, MediaType mediaType) {
    return Messages.canWrite(type);
  }

  @Override
  public boolean canRead(Type type, MediaType mediaType) {
    return Messages.canRead(type);
  }

  @Override
  public Payload write(Object value, Type type, WriteContext context) throws IOException {
    if (value instanceof Message message && !isDelimited(context.mediaType())) {
      return Payload.of(bytesOf(message, context.codecs()), context.mediaType());
    }
    Iterable<?> all = value instanceof Message ? List.of(value) : Messages.elementsOf(value);
    return context
        .buffer(out -> writeDelimited(all.iterator(), out, context.codecs()))
        .withMediaType(delimited(context.mediaType()));
  }

  @Override
  public Payload writeElements(Iterator<?> elements, Type elementType, WriteContext context) {
    return Payload.oneShot(
        delimited(context.mediaType()),
        Payload.UNKNOWN_LENGTH,
        out -> writeDelimited(elements, out, context.codecs()));
  }

  @Override
  public Object read(Content content, Type type) throws IOException {
    if (Sequences.isSequence(type)) {
      return Containers.collect(readElements(content, type), type);
    } else if (isDelimited(content.mediaType())) {
      Iterator<?> messages = readElements(content, type);
      Object only = messages.next();
      if (messages.hasNext()) {
        throw new IOException("it holds more than one message. Return a List or a Stream");
      }
      return only;
    }
    CodedInputStream in =
        content.stream() instanceof ArrayInput whole
            ? CodedInputStream.newInstance(whole.array(), whole.offset(), whole.available())
            : CodedInputStream.newInstance(content.stream());
    return parse(in, Messages.defaultOf(type), content.codecs());
  }

  /** A message whose fields all have their defaults is no bytes long. */
  @Override
  public @Nullable Object readEmpty(Type type, MediaType mediaType) {
    boolean isOne = !isDelimited(mediaType) && !Sequences.isSequence(type);
    return isOne && Messages.defaultOf(type).isInitialized() ? Messages.defaultOf(type) : null;
  }

  @Override
  public Iterator<?> readElements(Content content, Type elementType) {
    Message kind = Messages.defaultOf(elementType);
    return new Frames(
        content, frame -> parse(CodedInputStream.newInstance(frame), kind, content.codecs()));
  }

  private byte[] bytesOf(Message message, Codecs codecs) throws IOException {
    if (message.getSerializedSize() > codecs.limit(Limit.BODY_BYTES)) {
      throw new LimitException(Limit.BODY_BYTES, codecs.limit(Limit.BODY_BYTES));
    }
    byte[] bytes = message.toByteArray();
    Outline outline = outlines.computeIfAbsent(message.getDescriptorForType(), Outline::of);
    if (outline.hasQuestionMark(bytes, codecs.limit(Limit.DEPTH))) {
      Messages.requireWholeCharacters(message);
    }
    return bytes;
  }

  private void writeDelimited(Iterator<?> messages, OutputStream out, Codecs codecs)
      throws IOException {
    CodedOutputStream frames = CodedOutputStream.newInstance(out);
    while (messages.hasNext()) {
      frames.writeByteArrayNoTag(bytesOf(Messages.element(messages.next()), codecs));
    }
    frames.flush();
  }

  private Message parse(CodedInputStream in, Message kind, Codecs codecs) throws IOException {
    long deepest = codecs.limit(Limit.DEPTH);
    in.setRecursionLimit((int) Math.min(deepest - 1, Integer.MAX_VALUE));
    try {
      Message message = kind.getParserForType().parseFrom(in, extensions);
      in.checkLastTagWas(0);
      Messages.requireRightKind(message);
      return message;
    } catch (InvalidProtocolBufferException e) {
      boolean isTooDeep = String.valueOf(e.getMessage()).contains("too many levels of nesting");
      throw isTooDeep ? new LimitException(Limit.DEPTH, deepest) : e;
    }
  }

  /** Spring marks a sequence in the first way, and Prometheus in the second. */
  private static boolean isDelimited(MediaType mediaType) {
    return mediaType.parameter("delimited").orElse("").equalsIgnoreCase("true")
        || mediaType.parameter("encoding").orElse("").equalsIgnoreCase("delimited");
  }

  private static MediaType delimited(MediaType mediaType) {
    return isDelimited(mediaType) ? mediaType : mediaType.withParameter("delimited", "true");
  }
}
