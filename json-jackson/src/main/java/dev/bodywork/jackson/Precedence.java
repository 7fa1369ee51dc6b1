package dev.bodywork.jackson;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.deser.BasicDeserializerFactory;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.BasicSerializerFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Moves the handlers that a mapper has now ahead of those that modules add later. */
@SuppressWarnings("serial")
final class Precedence extends SimpleModule {
  private final List<Consumer<SetupContext>> steps = new ArrayList<>();

  Precedence(ObjectMapper mapper) {
    super("dev.bodywork.precedence");
    if (mapper.getSerializerFactory() instanceof BasicSerializerFactory factory) {
      keep(factory.getFactoryConfig().serializers(), SetupContext::addSerializers);
      keep(factory.getFactoryConfig().keySerializers(), SetupContext::addKeySerializers);
    }
    if (mapper.getDeserializationContext().getFactory()
        instanceof BasicDeserializerFactory factory) {
      keep(factory.getFactoryConfig().deserializers(), SetupContext::addDeserializers);
      keep(factory.getFactoryConfig().keyDeserializers(), SetupContext::addKeyDeserializers);
    }
  }

  /** Adding a handler again moves it to the front, so the last goes first. */
  private <H> void keep(Iterable<H> handlers, BiConsumer<SetupContext, H> add) {
    handlers.forEach(handler -> steps.add(0, context -> add.accept(context, handler)));
  }

  @Override
  public void setupModule(SetupContext context) {
    steps.forEach(step -> step.accept(context));
  }
}
