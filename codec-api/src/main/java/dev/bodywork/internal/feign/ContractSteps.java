package dev.bodywork.internal.feign;

import static java.lang.invoke.MethodType.methodType;

import feign.Contract;
import feign.MethodMetadata;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The protected steps of the user's contract, which can parse one method or one annotation. */
public final class ContractSteps {
  private final Contract contract;
  private final MethodHandle parse;
  private final MethodHandle onClass;
  private final MethodHandle onMethod;
  private final MethodHandle onParameter;

  public ContractSteps(Contract contract) {
    this.contract = contract;
    this.parse =
        find(
            "parseAndValidateMetadata",
            methodType(MethodMetadata.class, Class.class, Method.class));
    this.onClass =
        find("processAnnotationOnClass", methodType(void.class, MethodMetadata.class, Class.class));
    this.onMethod =
        find(
            "processAnnotationOnMethod",
            methodType(void.class, MethodMetadata.class, Annotation.class, Method.class));
    this.onParameter =
        find(
            "processAnnotationsOnParameter",
            methodType(boolean.class, MethodMetadata.class, Annotation[].class, int.class));
  }

  /** Whether the contract does more for an interface than Feign's, which parses each method. */
  public static boolean parsesWholeInterfaces(Contract contract) {
    Method parse =
        declared(
            contract.getClass(), "parseAndValidateMetadata", methodType(List.class, Class.class));
    return parse != null && !parse.getDeclaringClass().getPackageName().equals("feign");
  }

  public MethodMetadata parse(Class<?> target, Method method) {
    return (MethodMetadata) call(parse, target, method);
  }

  /** Applies the annotations as Feign would, but with no count of the body parameters. */
  public void annotate(MethodMetadata data) {
    Method method = data.method();
    for (Class<?> parent : data.targetType().getInterfaces()) {
      call(onClass, data, parent);
    }
    call(onClass, data, data.targetType());
    for (Annotation annotation : method.getAnnotations()) {
      call(onMethod, data, annotation, method);
    }
    Annotation[][] annotations = method.getParameterAnnotations();
    for (int i = 0; i < annotations.length && !data.isIgnored(); i++) {
      if (Boolean.TRUE.equals(call(onParameter, data, annotations[i], i))) {
        data.ignoreParamater(i);
      }
    }
  }

  private static Object call(MethodHandle step, Object... arguments) {
    try {
      return step.invokeWithArguments(arguments);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  private MethodHandle find(String name, MethodType type) {
    try {
      if (FeignDefaults.isStock(contract)) {
        return OwnDefault.LOOKUP.findVirtual(OwnDefault.class, name, type).bindTo(new OwnDefault());
      }
      Method step = declared(contract.getClass(), name, type);
      if (step != null && step.trySetAccessible()) {
        return MethodHandles.lookup().unreflect(step).bindTo(contract);
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Bodywork needs feign-core 13.6 or a later 13.", e);
    }
    throw new IllegalStateException(
        "@AlwaysEncodeBody and GraphQL methods cannot be parsed with "
            + contract.getClass().getName()
            + (contract instanceof Contract.BaseContract
                ? ". Open its package, and feign.core/feign, to the module dev.bodywork."
                : ". Use a Contract.BaseContract, and add Codecs once, before capabilities that wrap it."));
  }

  private static @Nullable Method declared(@Nullable Class<?> owner, String name, MethodType type) {
    if (owner == null) {
      return null;
    }
    for (Method method : owner.getDeclaredMethods()) {
      if (method.getName().equals(name)
          && Arrays.equals(method.getParameterTypes(), type.parameterArray())) {
        return method;
      }
    }
    return declared(owner.getSuperclass(), name, type);
  }

  /** A subclass may call the steps of Feign's own contract, on the module path too. */
  @SuppressWarnings("deprecation") // The class that replaces it is not in Feign 13.6.
  private static final class OwnDefault extends Contract.Default {
    static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
  }
}
