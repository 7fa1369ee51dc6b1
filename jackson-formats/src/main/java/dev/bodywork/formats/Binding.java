package dev.bodywork.formats;

import dev.bodywork.json.internal.Faults;
import dev.bodywork.json.internal.Member;
import dev.bodywork.json.internal.jackson.Complaint;
import dev.bodywork.json.internal.jackson.Untyped;
import dev.bodywork.json.internal.jackson3.BinaryGuard;
import dev.bodywork.json.internal.jackson3.Complaints;
import dev.bodywork.json.internal.jackson3.Survey;
import dev.bodywork.json.internal.jackson3.UntypedValues;
import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Type;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.module.SimpleModule;

/** A mapper that has one limit of nesting, and what it knows of each type, found once. */
final class Binding {
  private final ObjectMapper mapper;
  private final int depth;
  private final UntypedValues untyped;
  private final Survey survey;
  private final Map<Type, ObjectWriter> writers = new ConcurrentHashMap<>();
  private final Map<Type, ObjectReader> readers = new ConcurrentHashMap<>();
  private final Map<Type, List<Member>> read = new ConcurrentHashMap<>();
  private final Map<Type, List<Member>> written = new ConcurrentHashMap<>();

  Binding(MapperBuilder<?, ?> limited, int depth) {
    this.untyped = new UntypedValues(limited.typeFactory());
    this.mapper =
        limited
            .addModule(
                new SimpleModule("dev.bodywork.guards")
                    .addSerializer(Untyped.class, untyped)
                    .setSerializerModifier(new BinaryGuard()))
            .disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();
    this.survey = new Survey(mapper);
    this.depth = depth;
  }

  ObjectMapper mapper() {
    return mapper;
  }

  int depth() {
    return depth;
  }

  ObjectWriter writer(Type type) {
    return writers.computeIfAbsent(type, this::findWriter);
  }

  /** A primitive is read boxed, so that a null is not taken for zero. */
  ObjectReader reader(Type type) {
    Type boxed =
        type instanceof Class<?> raw ? MethodType.methodType(raw).wrap().returnType() : type;
    return readers.computeIfAbsent(boxed, each -> mapper.readerFor(mapper.constructType(each)));
  }

  /** The properties that are read; none unless the type is bound property by property. */
  List<Member> membersRead(Type type) {
    return read.computeIfAbsent(
        type, each -> Objects.requireNonNullElse(survey.membersRead(each), List.of()));
  }

  List<Member> membersWritten(Type type) {
    return written.computeIfAbsent(
        type, each -> Objects.requireNonNullElse(survey.membersWritten(each), List.of()));
  }

  IOException reword(JacksonException failure) {
    Complaint complaint = Complaints.of(failure, mapper);
    String message = complaint.message();
    if (message != null && message.startsWith("Document nesting depth")) {
      return Faults.tooDeep(depth);
    } else if (failure.getCause() instanceof CharacterCodingException) {
      message = "the text has a character that its charset lacks";
    }
    message = message == null ? null : message.strip().replaceAll("\\s*\n\\s*", " ");
    IOException limit = Faults.limitIn(failure);
    return limit != null ? limit : Faults.reword(message, complaint.position(), failure);
  }

  /** With default typing, the values of an untyped map have their ids already. */
  private ObjectWriter findWriter(Type type) {
    JavaType declared = mapper.constructType(type);
    boolean typed = mapper.serializationConfig().getDefaultTyper(declared) != null;
    return mapper.writer().forType(typed ? declared : untyped.rootFor(declared));
  }
}
