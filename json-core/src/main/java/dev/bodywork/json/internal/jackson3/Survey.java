package dev.bodywork.json.internal.jackson3;

import com.fasterxml.jackson.annotation.JsonAlias;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.json.internal.Binder;
import dev.bodywork.json.internal.Member;
import dev.bodywork.json.internal.jackson.Catalog;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.AnnotationIntrospector.ReferenceProperty;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.BeanSerializerBuilder;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.util.NameTransformer;

/** Finds what a mapper binds, by watching a copy of it build serializers and deserializers. */
public final class Survey {
  private final Map<JavaType, List<Catalog.Entry>> read = new ConcurrentHashMap<>();
  private final Map<JavaType, List<Catalog.Entry>> written = new ConcurrentHashMap<>();
  private final Map<JavaType, Type> standIns = new ConcurrentHashMap<>();
  private final ObjectMapper mapper;

  /** Surveys the mapper. */
  public Survey(ObjectMapper original) {
    this.mapper =
        original
            .rebuild()
            .addModule(
                new SimpleModule("dev.bodywork.survey")
                    .setDeserializerModifier(new Reading())
                    .setSerializerModifier(new Writing()))
            .build();
  }

  /** See {@link Binder#membersRead}. */
  public @Nullable List<Member> membersRead(Type type) {
    return Catalog.members(type, each -> read.get(fetchReader(each)));
  }

  /** See {@link Binder#membersWritten}. */
  public @Nullable List<Member> membersWritten(Type type) {
    return Catalog.members(type, each -> written.get(fetchWriter(each)));
  }

  /** See {@link Binder#readAs}. */
  public Type readAs(Type type) {
    return standIns.getOrDefault(fetchReader(type), type);
  }

  /** The name of a field, a method or a parameter. */
  static String javaName(MapperConfig<?> config, AnnotatedMember member) {
    String name =
        member instanceof AnnotatedParameter
            ? config.getAnnotationIntrospector().findImplicitPropertyName(config, member)
            : member.getName();
    return name == null ? "" : name;
  }

  private JavaType fetchReader(Type type) {
    JavaType resolved = mapper.constructType(type);
    return mapper
        .reader(DeserializationFeature.EAGER_DESERIALIZER_FETCH)
        .forType(resolved)
        .getValueType();
  }

  private JavaType fetchWriter(Type type) {
    JavaType resolved = mapper.constructType(type);
    mapper.writer(SerializationFeature.EAGER_SERIALIZER_FETCH).forType(resolved);
    return resolved;
  }

  private static Catalog.Entry entry(
      MapperConfig<?> config, String name, BeanProperty property, boolean isComputed) {
    AnnotatedMember member = property.getMember();
    NameTransformer unwrapping =
        config.getAnnotationIntrospector().findUnwrappingNameTransformer(config, member);
    String javaName = javaName(config, member);
    return new Catalog.Entry(
        name,
        javaName.isEmpty() ? name : javaName,
        plain(property.getType()),
        unwrapping == null ? null : unwrapping::transform,
        isComputed);
  }

  private static Type plain(JavaType type) {
    if (type.isArrayType() && type.getContentType().hasGenericTypes()) {
      return Generics.of(List.class, plain(type.getContentType()));
    }
    Type[] arguments =
        type.getBindings().getTypeParameters().stream().map(Survey::plain).toArray(Type[]::new);
    return arguments.length == 0 || type.isArrayType()
        ? type.getRawClass()
        : Generics.of(type.getRawClass(), arguments);
  }

  @SuppressWarnings("serial")
  private final class Reading extends ValueDeserializerModifier {
    @Override
    public BeanDeserializerBuilder updateBuilder(
        DeserializationConfig config,
        BeanDescription.Supplier bean,
        BeanDeserializerBuilder builder) {
      AnnotatedMethod build = builder.getBuildMethod();
      JavaType type = build == null ? bean.getType() : build.getType();
      ValueInstantiator maker = builder.getValueInstantiator();
      boolean isObject = maker.canCreateUsingDefault() || maker.canCreateFromObjectWith();
      if (maker.canCreateUsingDelegate()) {
        standIns.put(type, plain(maker.getDelegateType(config)));
      } else if (maker.canCreateUsingArrayDelegate() && !isObject) {
        standIns.put(type, plain(maker.getArrayDelegateType(config)));
      } else if (maker.canInstantiate()
          && (!isObject || bean.get().findJsonValueAccessor() != null)) {
        standIns.put(type, String.class);
      } else if (isObject) {
        List<Catalog.Entry> entries = new ArrayList<>();
        for (Iterator<SettableBeanProperty> all = builder.getProperties(); all.hasNext(); ) {
          SettableBeanProperty each = all.next();
          if (!builder.hasIgnorable(each.getName())) {
            add(config, each, entries);
          }
        }
        read.put(type, entries);
      }
      return builder;
    }

    /**
     * An alias that no annotation gave is one of the {@link Spellings}: the field's comes first.
     */
    private void add(
        DeserializationConfig config, SettableBeanProperty property, List<Catalog.Entry> entries) {
      AnnotatedMember member = property.getMember();
      if (member == null || property.isIgnorable() || property.isInjectionOnly()) {
        return;
      }
      ReferenceProperty reference =
          config.getAnnotationIntrospector().findReferenceType(config, member);
      if (reference == null || !reference.isBackReference()) {
        List<PropertyName> aliases = property.findAliases(config);
        boolean respelt = !aliases.isEmpty() && !member.hasAnnotation(JsonAlias.class);
        boolean isGetter =
            member instanceof AnnotatedMethod method && method.getParameterCount() == 0;
        entries.add(
            entry(
                config,
                respelt ? aliases.get(0).getSimpleName() : property.getName(),
                property,
                isGetter));
      }
    }
  }

  @SuppressWarnings("serial")
  private final class Writing extends ValueSerializerModifier {
    @Override
    public BeanSerializerBuilder updateBuilder(
        SerializationConfig config, BeanDescription.Supplier bean, BeanSerializerBuilder builder) {
      written.put(
          bean.getType(),
          builder.getProperties().stream()
              .filter(each -> each.getMember() != null)
              .map(each -> entry(config, each.getName(), each, false))
              .toList());
      return builder;
    }
  }
}
