package dev.bodywork.jackson3;

import dev.bodywork.internal.model.Union;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.AbstractDeserializer;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.util.NameTransformer;
import tools.jackson.databind.util.TokenBuffer;

/** Reads an object of a GraphQL union as the member that it names. */
final class UnionReader extends DelegatingDeserializer {
  private final Union union;
  private final JavaType base;

  /** Takes the unions that have no deserializer or creator of the user's. */
  static final class Modifier extends ValueDeserializerModifier {
    private static final long serialVersionUID = 1L;

    /** A strict mapper must not stumble over the field that was selected for its sake. */
    @Override
    public BeanDeserializerBuilder updateBuilder(
        DeserializationConfig config,
        BeanDescription.Supplier bean,
        BeanDeserializerBuilder builder) {
      if (builder.getAnySetter() == null
          && !builder.hasProperty(PropertyName.construct(Union.TYPENAME))) {
        builder.addIgnorable(Union.TYPENAME);
      }
      return builder;
    }

    @Override
    public ValueDeserializer<?> modifyDeserializer(
        DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> stock) {
      Union union = Union.of(bean.getBeanClass());
      if (union == null) {
        return stock;
      }
      Class<?> expected =
          union.isAbstract() ? AbstractDeserializer.class : BeanDeserializerBase.class;
      return expected.isInstance(stock) ? new UnionReader(stock, union, bean.getType()) : stock;
    }
  }

  private UnionReader(ValueDeserializer<?> stock, Union union, JavaType base) {
    super(stock);
    this.union = union;
    this.base = base;
  }

  @Override
  protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> stock) {
    return new UnionReader(stock, union, base);
  }

  @Override
  @SuppressWarnings("unchecked")
  public ValueDeserializer<Object> unwrappingDeserializer(
      DeserializationContext context, NameTransformer names) {
    return (ValueDeserializer<Object>) _delegatee.unwrappingDeserializer(context, names);
  }

  @Override
  public Object deserialize(JsonParser in, DeserializationContext context) {
    if (!in.hasToken(JsonToken.START_OBJECT)) {
      return _delegatee.deserialize(in, context);
    }
    TokenBuffer object = context.bufferAsCopyOfValue(in);
    return read(object, in, context, textOf(Union.TYPENAME, object));
  }

  /** The user's own type id decides if it came, unless it is a member's {@code __typename}. */
  @Override
  public Object deserializeWithType(
      JsonParser in, DeserializationContext context, TypeDeserializer ids) {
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
        : _delegatee.deserializeWithType(object.asParserOnFirstToken(context, in), context, ids);
  }

  private Object read(
      TokenBuffer object,
      JsonParser in,
      DeserializationContext context,
      @Nullable String typename) {
    Class<?> member;
    try {
      member = (Class<?>) union.member(base.getRawClass(), typename);
    } catch (IllegalArgumentException e) {
      throw DatabindException.from(in, e.getMessage());
    }
    Object only = union.onlyInstance(member);
    if (only != null) {
      return only;
    }
    ValueDeserializer<?> reader =
        base.hasRawClass(member)
            ? this
            : context.findContextualValueDeserializer(
                context.constructSpecializedType(base, member), null);
    ValueDeserializer<?> plain = reader instanceof UnionReader own ? own._delegatee : reader;
    return plain.deserialize(object.asParserOnFirstToken(context, in), context);
  }

  private static @Nullable String textOf(@Nullable String name, TokenBuffer object) {
    try (JsonParser in = object.asParserOnFirstToken(ObjectReadContext.empty())) {
      for (String each = in.nextName(); each != null; each = in.nextName()) {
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
