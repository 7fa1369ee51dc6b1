package dev.bodywork.json.internal.jackson3;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import dev.bodywork.json.internal.jackson.MemberRules;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.PropertyNamingStrategies.NamingBase;
import tools.jackson.databind.PropertyNamingStrategy;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;
import tools.jackson.databind.util.ClassUtil;

/** Puts the {@link MemberRules} to Jackson. An annotation of the user's comes first. */
final class Spellings extends NopAnnotationIntrospector {
  private static final long serialVersionUID = 1L;

  @Override
  public @Nullable String findImplicitPropertyName(MapperConfig<?> config, AnnotatedMember member) {
    return config instanceof DeserializationConfig
        ? rules(config).nameToRead(member.getAnnotated(), true)
        : rules(config).implicitName(member.getAnnotated());
  }

  @Override
  public @Nullable List<PropertyName> findPropertyAliases(
      MapperConfig<?> config, Annotated annotated) {
    if (!(annotated instanceof AnnotatedMember member) || isNamed(config, member)) {
      return null;
    }
    Class<?> owner = member.getDeclaringClass();
    List<String> spellings = rules(config).aliases(owner, Survey.javaName(config, member));
    if (spellings.isEmpty()) {
      return null;
    }
    AnnotatedClass info =
        config.classIntrospectorInstance().introspectClassAnnotations(config.constructType(owner));
    PropertyNamingStrategy strategy = strategy(config, info);
    Set<String> ignored =
        config.getAnnotationIntrospector().findPropertyIgnoralByName(config, info).getIgnored();
    return spellings.stream()
        .map(
            name ->
                strategy instanceof NamingBase ? strategy.nameForField(config, null, name) : name)
        .distinct()
        .filter(name -> !ignored.contains(name))
        .map(PropertyName::construct)
        .toList();
  }

  @Override
  public @Nullable Boolean hasRequiredMarker(MapperConfig<?> config, AnnotatedMember member) {
    boolean required =
        member instanceof AnnotatedParameter parameter
            && rules(config)
                .losesDefault(parameter.getOwner().getAnnotated(), parameter.getIndex());
    return required ? true : null;
  }

  @Override
  public JsonSetter.Value findSetterInfo(MapperConfig<?> config, Annotated member) {
    return MemberRules.refusesNull(member.getAnnotated()) && !member.hasAnnotation(JsonSetter.class)
        ? JsonSetter.Value.forValueNulls(Nulls.FAIL)
        : JsonSetter.Value.empty();
  }

  private static boolean isNamed(MapperConfig<?> config, AnnotatedMember member) {
    PropertyName name =
        config.getAnnotationIntrospector().findNameForDeserialization(config, member);
    return member.hasAnnotation(JsonAlias.class) || (name != null && name.hasSimpleName());
  }

  private static @Nullable PropertyNamingStrategy strategy(
      MapperConfig<?> config, AnnotatedClass owner) {
    Object own = config.getAnnotationIntrospector().findNamingStrategy(config, owner);
    if (own instanceof Class<?> type) {
      own = NamingBase.class.isAssignableFrom(type) ? ClassUtil.createInstance(type, true) : null;
      return (PropertyNamingStrategy) own;
    }
    return own instanceof PropertyNamingStrategy given ? given : config.getPropertyNamingStrategy();
  }

  private static MemberRules rules(MapperConfig<?> config) {
    return new MemberRules(config.getAnnotationIntrospector().allIntrospectors());
  }
}
