package dev.bodywork.internal.plan;

import dev.bodywork.AlwaysEncodeBody;
import dev.bodywork.internal.feign.ContractSteps;
import feign.AlwaysEncodeBodyContract;
import feign.Contract;
import feign.MethodMetadata;
import feign.Request.HttpMethod;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.net.URI;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Parses an interface with the user's contract, and lifts Feign's rule of one body parameter for
 * the methods that ask. Only a subclass of {@link AlwaysEncodeBodyContract} can make such metadata.
 */
final class LiftingContract extends AlwaysEncodeBodyContract {
  /** Feign insists on a verb before the user's contract has had its turn. */
  private static final HttpMethod NO_VERB_YET = HttpMethod.CONNECT;

  private static final System.Logger LOG = System.getLogger(LiftingContract.class.getName());

  private final ContractSteps steps;
  private final Predicate<Method> handled;

  LiftingContract(Contract contract, Predicate<Method> handled) {
    this.steps = new ContractSteps(contract);
    this.handled = handled;
    registerMethodAnnotation(
        (Annotation any) -> true, (any, data) -> data.template().method(NO_VERB_YET).uri(""));
  }

  static boolean isAnnotated(Class<?> target, Method method) {
    return method.isAnnotationPresent(AlwaysEncodeBody.class)
        || method.getDeclaringClass().isAnnotationPresent(AlwaysEncodeBody.class)
        || target.isAnnotationPresent(AlwaysEncodeBody.class);
  }

  @Override
  protected MethodMetadata parseAndValidateMetadata(Class<?> target, Method method) {
    boolean byExtension = handled.test(method);
    if (!byExtension && !isAnnotated(target, method)) {
      return steps.parse(target, method);
    }
    introduce(target, method);
    MethodMetadata data = super.parseAndValidateMetadata(target, method);
    if (byExtension) {
      data.template().method(HttpMethod.POST);
    }
    steps.annotate(data);
    if (!data.isIgnored() && NO_VERB_YET.name().equals(data.template().method())) {
      throw new IllegalStateException(
          data.configKey() + ": it has no HTTP verb. Annotate it with @RequestLine or the like.");
    }
    data.bodyIndex(null);
    data.urlIndex(unnamedUri(data));
    return data;
  }

  /** Feign takes any URI for the address of the request, even one that is named as a value. */
  private static @Nullable Integer unnamedUri(MethodMetadata data) {
    Class<?>[] types = data.method().getParameterTypes();
    for (int i = types.length - 1; i >= 0; i--) {
      if (types[i] == URI.class && !data.indexToName().containsKey(i)) {
        return i;
      }
    }
    return null;
  }

  /**
   * Spring's contract takes note of a method as it begins to parse it, and needs that note later.
   */
  private void introduce(Class<?> target, Method method) {
    try {
      steps.parse(target, method);
    } catch (IllegalStateException expected) {
      LOG.log(System.Logger.Level.TRACE, "The contract alone refuses " + method, expected);
    }
  }
}
