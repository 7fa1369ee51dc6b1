package dev.bodywork.spring;

import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.form.FormCodec;
import java.util.List;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.cloud.openfeign.FeignClientSpecification;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Scope;
import org.springframework.core.env.Environment;

/**
 * Gives every {@code @FeignClient} the application's {@link Codecs} bean, and makes one if there is
 * none. To make your own, start from the {@link Codecs.Builder} bean, which has the {@link
 * BodyCodec} beans, the JSON mapper, Spring's types and the {@code bodywork.*} properties.
 */
@AutoConfiguration
@ConditionalOnProperty(name = "bodywork.enabled", matchIfMissing = true)
@EnableConfigurationProperties(BodyworkProperties.class)
public final class BodyworkAutoConfiguration {
  BodyworkAutoConfiguration() {}

  @Bean
  static CodecBeans bodyworkCodecBeans() {
    return new CodecBeans();
  }

  /** Spring adds a specification with these two names to the context of every client. */
  @Bean
  static FeignClientSpecification bodyworkClientSpecification() {
    return new FeignClientSpecification(
        "default.bodywork", "default", new Class<?>[] {ClientSetup.class});
  }

  @Bean
  @Scope(BeanDefinition.SCOPE_PROTOTYPE)
  Codecs.Builder bodyworkCodecsBuilder(
      BodyworkProperties properties, ListableBeanFactory beans, Environment environment) {
    Codecs.Builder builder = Codecs.builder();
    List<BodyCodec> declared = CodecBeans.in(beans);
    // JSON comes first, as the first codec writes an object that has no declared type.
    declared.stream().filter(JsonChoice::isForJson).forEach(builder::add);
    JsonChoice.codec(beans, environment).ifPresent(builder::add);
    declared.stream()
        .filter(codec -> !JsonChoice.isForJson(codec))
        .map(
            codec ->
                codec instanceof FormCodec forms ? FieldFormats.addTo(forms.toBuilder()) : codec)
        .forEach(builder::add);
    if (declared.stream().noneMatch(FormCodec.class::isInstance)) {
      builder.add(FieldFormats.addTo(properties.form().codec()));
    }
    properties.limits().applyTo(builder);
    if (properties.bufferBodies()) {
      builder.bufferBodies();
    }
    return SpringTypes.addTo(builder.discover());
  }

  @Bean
  @ConditionalOnMissingBean
  Codecs bodyworkCodecs(ObjectProvider<Codecs.Builder> builders) {
    return builders.getObject().build();
  }

  @Bean
  SmartInitializingSingleton bodyworkClientNameCheck(
      BodyworkProperties properties, ListableBeanFactory beans) {
    return () -> {
      ClientNames.warnOfUnknown("bodywork.opt-in-clients", properties.optInClients(), beans);
      ClientNames.warnOfUnknown("bodywork.disabled-clients", properties.disabledClients(), beans);
    };
  }
}
