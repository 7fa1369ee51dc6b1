package dev.bodywork.jackson;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.NamingBase;
import com.fasterxml.jackson.databind.PropertyNamingStrategy;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.NopAnnotationIntrospector;
import com.fasterxml.jackson.databind.util.ClassUtil;
import dev.bodywork.json.internal.jackson.MemberRules;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts the {@link MemberRules} to Jackson. An annotation of the user's comes first. */
final class Spellings extends NopAnnotationIntrospector {
  private static final long serialVersionUID = 1L;

  private final MapperConfig<?> config;
  private final transient MemberRules rules;

  private Spellings(MapperConfig<?> config) {
    this.config = config;
    this.rules = new MemberRules(config.getAnnotationIntrospector().allIntrospectors());
  }

  /** Jackson 2 passes no configuration, so the mapper must be complete. */
  static void addTo(ObjectMapper mapper) {
    mapper.setAnnotationIntrospectors(
        before(mapper.getSerializationConfig()), before(mapper.getDeserializationConfig()));
  }

  private static AnnotationIntrospector before(MapperConfig<?> config) {
    return AnnotationIntrospector.pair(new Spellings(config), config.getAnnotationIntrospector());
  }

  @Override
  public @Nullable String findImplicitPropertyName(AnnotatedMember member) {
    return config instanceof DeserializationConfig
        ? rules.nameToRead(
            member.getAnnotated(), config.isEnabled(MapperFeature.USE_STD_BEAN_NAMING))
        : rules.implicitName(member.getAnnotated());
  }

  @Override
  public @Nullable List<PropertyName> findPropertyAliases(Annotated annotated) {
    if (!(annotated instanceof AnnotatedMember member) || isNamed(member)) {
      return null;
    }
    Class<?> owner = member.getDeclaringClass();
    List<String> spellings = rules.aliases(owner, Survey.javaName(config, member));
    if (spellings.isEmpty()) {
      return null;
    }
    AnnotatedClass info = config.introspectClassAnnotations(owner).getClassInfo();
    PropertyNamingStrategy strategy = strategy(info);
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
  public @Nullable Boolean hasRequiredMarker(AnnotatedMember member) {
    boolean required =
        member instanceof AnnotatedParameter parameter
            && rules.losesDefault(parameter.getOwner().getAnnotated(), parameter.getIndex());
    return required ? true : null;
  }

  @Override
  public JsonSetter.Value findSetterInfo(Annotated member) {
    return MemberRules.refusesNull(member.getAnnotated()) && !member.hasAnnotation(JsonSetter.class)
        ? JsonSetter.Value.forValueNulls(Nulls.FAIL)
        : JsonSetter.Value.empty();
  }

  private boolean isNamed(AnnotatedMember member) {
    PropertyName name = config.getAnnotationIntrospector().findNameForDeserialization(member);
    return member.hasAnnotation(JsonAlias.class) || (name != null && name.hasSimpleName());
  }

  private @Nullable PropertyNamingStrategy strategy(AnnotatedClass owner) {
    Object own = config.getAnnotationIntrospector().findNamingStrategy(owner);
    if (own instanceof Class<?> type) {
      own = NamingBase.class.isAssignableFrom(type) ? ClassUtil.createInstance(type, true) : null;
      return (PropertyNamingStrategy) own;
    }
    return own instanceof PropertyNamingStrategy given ? given : config.getPropertyNamingStrategy();
  }
}
