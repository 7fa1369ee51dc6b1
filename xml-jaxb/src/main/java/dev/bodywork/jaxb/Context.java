package dev.bodywork.jaxb;

import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.Marshaller;
import jakarta.xml.bind.Unmarshaller;
import org.jspecify.annotations.Nullable;

/** A {@code JAXBContext} with our checks. Most of them need the reference implementation. */
final class Context {
  private final JAXBContext jaxb;
  private final @Nullable Model model;
  private final LossCheck lossCheck;

  Context(JAXBContext jaxb) {
    this.jaxb = jaxb;
    this.model = isReference(jaxb) ? new Model(jaxb) : null;
    this.lossCheck = new LossCheck(jaxb, model == null ? bean -> {} : model.rules()::beforeMarshal);
  }

  static JAXBContext create(Class<?>... classes) throws JAXBException {
    return isReference(JAXBContext.newInstance())
        ? JAXBContext.newInstance(classes, ImpliedAnnotations.contextProperties())
        : JAXBContext.newInstance(classes);
  }

  @Nullable Model model() {
    return model;
  }

  Marshaller marshaller() throws JAXBException {
    Marshaller marshaller = jaxb.createMarshaller();
    marshaller.setListener(lossCheck);
    return marshaller;
  }

  Unmarshaller unmarshaller() throws JAXBException {
    Unmarshaller unmarshaller = jaxb.createUnmarshaller();
    if (model != null && model.rules().hasOptionals()) {
      unmarshaller.setListener(model.rules());
    }
    return unmarshaller;
  }

  private static boolean isReference(JAXBContext jaxb) {
    return jaxb.getClass().getName().startsWith("org.glassfish.jaxb.runtime.");
  }
}
