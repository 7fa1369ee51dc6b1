package dev.bodywork.jackson;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.deser.AbstractDeserializer;
import com.fasterxml.jackson.databind.deser.BeanDeserializerBase;
import com.fasterxml.jackson.databind.deser.BeanDeserializerBuilder;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import com.fasterxml.jackson.databind.util.NameTransformer;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import dev.bodywork.internal.model.Union;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads an object of a GraphQL union as the member that it names. */
final class UnionReader extends DelegatingDeserializer {
  private static final long serialVersionUID = 1L;

  private final transient Union union;
  private final JavaType base;

  /** Takes the unions that have no deserializer or creator of the user's. */
  static final class Modifier extends BeanDeserializerModifier {
    private static final long serialVersionUID = 1L;

    /** A strict mapper must not stumble over the field that was selected for its sake. */
    @Override
    public BeanDeserializerBuilder updateBuilder(
        DeserializationConfig config, BeanDescription bean, BeanDeserializerBuilder builder) {
      if (builder.getAnySetter() == null
          && !builder.hasProperty(PropertyName.construct(Union.TYPENAME))) {
        builder.addIgnorable(Union.TYPENAME);
      }
      return builder;
    }

    @Override
    public JsonDeserializer<?> modifyDeserializer(
        DeserializationConfig config, BeanDescription bean, JsonDeserializer<?> stock) {
      Union union = Union.of(bean.getBeanClass());
      if (union == null) {
        return stock;
      }
      Class<?> expected =
          union.isAbstract() ? AbstractDeserializer.class : BeanDeserializerBase.class;
      return expected.isInstance(stock) ? new UnionReader(stock, union, bean.getType()) : stock;
    }
  }

  private UnionReader(JsonDeserializer<?> stock, Union union, JavaType base) {
    super(stock);
    this.union = union;
    this.base = base;
  }

  @Override
  protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> stock) {
    return new UnionReader(stock, union, base);
  }

  @Override
  @SuppressWarnings("unchecked")
  public JsonDeserializer<Object> unwrappingDeserializer(NameTransformer names) {
    return (JsonDeserializer<Object>) _delegatee.unwrappingDeserializer(names);
  }

  @Override
  public Object deserialize(JsonParser in, DeserializationContext context) throws IOException {
    if (!in.hasToken(JsonToken.START_OBJECT)) {
      return _delegatee.deserialize(in, context);
    }
    TokenBuffer object = context.bufferAsCopyOfValue(in);
    return read(object, in, context, textOf(Union.TYPENAME, object));
  }

  /** The user's own type id decides if it came, unless it is a member's {@code __typename}. */
  @Override
  public Object deserializeWithType(
      JsonParser in, DeserializationContext context, TypeDeserializer ids) throws IOException {
    if (!in.hasToken(JsonToken.START_OBJECT)) {
      return _delegatee.deserializeWithType(in, context, ids);
    }
    TokenBuffer object = context.bufferAsCopyOfValue(in);
    String typename = textOf(Union.TYPENAME, object);
    boolean byTypename =
        Union.TYPENAME.equals(ids.getPropertyName())
            ? union.typenames().contains(typename)
            : typename != null && textOf(ids.getPropertyName(), object) == null;
    return byTypename
        ? read(object, in, context, typename)
        : _delegatee.deserializeWithType(replay(object, in), context, ids);
  }

  private Object read(
      TokenBuffer object, JsonParser in, DeserializationContext context, @Nullable String typename)
      throws IOException {
    Class<?> member;
    try {
      member = (Class<?>) union.member(base.getRawClass(), typename);
    } catch (IllegalArgumentException e) {
      throw JsonMappingException.from(in, e.getMessage());
    }
    Object only = union.onlyInstance(member);
    if (only != null) {
      return only;
    }
    JsonDeserializer<?> reader =
        base.hasRawClass(member)
            ? this
            : context.findContextualValueDeserializer(
                context.constructSpecializedType(base, member), null);
    JsonDeserializer<?> plain = reader instanceof UnionReader own ? own._delegatee : reader;
    return plain.deserialize(replay(object, in), context);
  }

  private static JsonParser replay(TokenBuffer object, JsonParser original) throws IOException {
    JsonParser in = object.asParser(original);
    in.nextToken();
    return in;
  }

  private static @Nullable String textOf(@Nullable String name, TokenBuffer object)
      throws IOException {
    try (JsonParser in = object.asParserOnFirstToken()) {
      for (String each = in.nextFieldName(); each != null; each = in.nextFieldName()) {
        in.nextToken();
        if (each.equals(name)) {
          return in.getValueAsString();
        }
        in.skipChildren();
      }
      return null;
    }
  }
}
