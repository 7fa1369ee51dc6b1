package dev.bodywork.spring;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import java.util.List;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;

/** A bean that collects Bodywork's warnings, from when Boot has set up the log. */
final class Warnings implements BeanFactoryPostProcessor {
  private final ListAppender<ILoggingEvent> events = new ListAppender<>();

  @Override
  public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
    Logger logger = (Logger) LoggerFactory.getLogger("dev.bodywork");
    logger.detachAndStopAllAppenders();
    logger.setLevel(Level.WARN);
    logger.setAdditive(false);
    logger.addAppender(events);
    events.start();
  }

  /** All so far, once these clients are built. */
  static List<String> of(ConfigurableApplicationContext app, Class<?>... clients) {
    List.of(clients).forEach(app::getBean);
    return app.getBean(Warnings.class).events.list.stream()
        .map(ILoggingEvent::getFormattedMessage)
        .toList();
  }
}
