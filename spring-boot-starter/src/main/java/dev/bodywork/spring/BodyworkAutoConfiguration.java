package dev.bodywork.spring;

import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.MediaType;
import dev.bodywork.form.FormCodec;
import java.util.List;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.cloud.openfeign.FeignClientSpecification;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Scope;
import org.springframework.core.env.Environment;
import org.springframework.core.io.Resource;
import org.springframework.web.multipart.MultipartFile;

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
    declared.stream().filter(codec -> isFor(MediaType.JSON, codec)).forEach(builder::add);
    JsonChoice.codec(beans, environment).ifPresent(builder::add);
    declared.stream().filter(codec -> !isFor(MediaType.JSON, codec)).forEach(builder::add);
    if (declared.stream().noneMatch(FormCodec.class::isInstance)) {
      builder.add(properties.form().codec());
    }
    properties.limits().applyTo(builder);
    return builder
        .discover()
        .binary(MultipartFile.class, Uploads::of)
        .binary(Resource.class, Uploads::of)
        .exclude(SpringTypes::needsSpring);
  }

  @Bean
  @ConditionalOnMissingBean
  Codecs bodyworkCodecs(ObjectProvider<Codecs.Builder> builders) {
    return builders.getObject().build();
  }

  private static boolean isFor(MediaType format, BodyCodec codec) {
    return codec.mediaTypes().stream().findFirst().filter(format::includes).isPresent();
  }
}
