package dev.bodywork.internal.plan;

import dev.bodywork.MediaType;
import dev.bodywork.Reconnect;
import dev.bodywork.internal.feign.RequestBodies;
import dev.bodywork.internal.feign.Resend;
import dev.bodywork.internal.format.Formats;
import dev.bodywork.internal.format.ReturnTypes;
import dev.bodywork.internal.format.Settings;
import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.model.BodyParameter;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Optionals;
import feign.MethodMetadata;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URI;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds, when a client is built, the mistakes in a method that would fail each of its calls. */
public record MethodCheck(MethodMetadata method, Settings settings) {

  public static String nameless(String verb) {
    return "a %s has no body, and this value has no names for a query. ".formatted(verb)
        + "Name it in the request line, as in ?q={q}, or pass a map or an object.";
  }

  public static String unresolved(Type variable) {
    return "the type variable %s is unknown when the reply comes. Return a concrete type."
        .formatted(variable.getTypeName());
  }

  void run(MethodPlan plan, BuilderParts parts) {
    checkAddress();
    checkReconnect();
    Type variable = Generics.variableIn(method.returnType());
    if (variable != null && parts.hasStockDecoder()) {
      throw mistake(method.configKey(), unresolved(variable));
    }
    if (method.template().bodyTemplate() != null || method.template().body() != null) {
      if (LiftingContract.isAnnotated(method.targetType(), method.method())) {
        throw mistake(method.configKey(), "@AlwaysEncodeBody would replace its @Body. Remove one.");
      }
      return;
    }
    if (!parts.knowsEncoder()) {
      return;
    }
    UserEncoder user = parts.userEncoder();
    // Not the plan's, which must wait until contracts further out have had their say.
    List<BodyParameter> parameters = BodyParameter.of(method);
    if (method.alwaysEncodeBody() ? user == null || !plan.leavesArgumentsTo(user) : hasFields()) {
      checkNames(parameters);
    }
    if (user == null) {
      checkCodec(parameters, plan);
    }
  }

  private void checkAddress() {
    Integer index = method.urlIndex();
    Collection<String> names = index == null ? null : method.indexToName().get(index);
    if (index != null && names != null) {
      throw mistake(
          new BodyParameter(index, names.iterator().next(), URI.class, List.of()).describe(method),
          "Feign would send the request to this URI. To pass it as a value, declare it a String;"
              + " to make it the address, remove its annotation.");
    }
  }

  private void checkReconnect() {
    Reconnect reconnect = Resend.annotationOf(method);
    if (reconnect != null && !ReturnTypes.wrapsLazy(method.returnType())) {
      throw mistake(
          method.configKey(), "@Reconnect needs a Stream, Iterator or Flow.Publisher to return.");
    }
    if (reconnect != null && (reconnect.attempts() < 1 || reconnect.delayMillis() < 0)) {
      throw mistake(
          method.configKey(), "@Reconnect needs at least one attempt, and no negative delay.");
    }
  }

  private boolean hasFields() {
    return !method.formParams().isEmpty();
  }

  private void checkNames(List<BodyParameter> parameters) {
    Set<String> names = new HashSet<>();
    for (BodyParameter parameter : parameters) {
      String name = parameter.name();
      if (name == null && method.alwaysEncodeBody()) {
        throw mistake(parameter.describe(method), BoundParameter.NAMELESS);
      }
      if (name != null && !names.add(name)) {
        throw mistake(
            parameter.describe(method),
            "an earlier parameter has the same name. Rename one, or pass both in a list.");
      }
    }
  }

  private void checkCodec(List<BodyParameter> parameters, MethodPlan plan) {
    String header = Headers.last(method.template().headers(), Headers.TYPE);
    if (method.headerMapIndex() != null || (header != null && header.contains("{"))) {
      return;
    }
    MediaType declared = declared(header, plan);
    if (hasFields() || method.alwaysEncodeBody()) {
      if (declared != null && !parameters.isEmpty() && !settings.formats().anyTakes(declared)) {
        throw mistake(
            method.configKey(),
            "no codec writes its parameters as %s. %s"
                .formatted(declared.withoutParameters(), settings.formats().advice(declared)));
      }
      return;
    }
    for (BodyParameter parameter : parameters) {
      if (Integer.valueOf(parameter.index()).equals(method.bodyIndex())) {
        checkBody(parameter, declared);
      }
    }
  }

  private @Nullable MediaType declared(@Nullable String header, MethodPlan plan) {
    try {
      return header == null ? null : plan.declaredType(header);
    } catch (IllegalArgumentException e) {
      if (method.bodyIndex() == null && !hasFields() && !method.alwaysEncodeBody()) {
        return null;
      }
      throw mistake(method.configKey(), "the Content-Type " + e.getMessage());
    }
  }

  private void checkBody(BodyParameter parameter, @Nullable MediaType declared) {
    Type type = Optionals.contentType(parameter.type());
    Class<?> raw = Generics.raw(type);
    boolean isRaw = raw == String.class || settings.binaries().adapter(raw) != null;
    boolean toQuery = declared == null && RequestBodies.isBodiless(method.template());
    if (isRaw && toQuery) {
      throw mistake(parameter.describe(method), nameless(method.template().method()));
    }
    if (isRaw || mayBeRaw(raw)) {
      return;
    }
    MediaType wanted = toQuery ? MediaType.FORM : declared;
    if (!mayBeWritten(ReturnTypes.forCodec(type), wanted)) {
      throw mistake(
          parameter.describe(method),
          toQuery && settings.formats().anyTakes(MediaType.FORM)
              ? nameless(method.template().method())
              : WriteRoute.noCodec(settings.formats(), type, wanted));
    }
  }

  private static boolean mayBeRaw(Class<?> type) {
    return type.isAssignableFrom(String.class) || type.isAssignableFrom(InputStream.class);
  }

  /**
   * A subclass may be taken where its declared type is not, so only a final type is asked about.
   */
  private boolean mayBeWritten(Type type, @Nullable MediaType wanted) {
    Formats formats = settings.formats();
    if (Modifier.isFinal(Generics.raw(type).getModifiers())) {
      return (wanted == null ? formats.firstWriter(type, false) : formats.writer(type, wanted))
          != null;
    }
    return wanted == null ? !formats.codecs().isEmpty() : formats.anyTakes(wanted);
  }

  private static IllegalStateException mistake(String where, String reason) {
    return new IllegalStateException(where + ": " + reason);
  }
}
