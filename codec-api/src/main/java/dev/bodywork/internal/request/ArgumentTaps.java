package dev.bodywork.internal.request;

import dev.bodywork.internal.feign.LateExpanders;
import dev.bodywork.internal.feign.MethodNotes;
import dev.bodywork.internal.feign.PackedQueries;
import dev.bodywork.internal.http.Failures;
import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.model.BodyParameter;
import dev.bodywork.internal.plan.BuilderParts;
import dev.bodywork.internal.plan.MethodPlan;
import feign.MethodMetadata;
import feign.Param;
import feign.QueryMapEncoder;
import feign.RequestTemplate;
import feign.codec.EncodeException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reaches a method's arguments through its expanders, in case someone replaces the invocation
 * handler. That shows only after Feign has taken the expanders, so every client gets taps, and they
 * pass text on as it is once our handler turns out to be in use.
 */
public final class ArgumentTaps {
  /** Feign calls the expanders and then the encoder, on one thread, and shares nothing between. */
  private static final ThreadLocal<@Nullable Captured> CAPTURED = new ThreadLocal<>();

  private final MethodMetadata method;
  private final MethodPlan plan;
  private final BuilderParts parts;
  private final List<Runnable> undoSteps = new ArrayList<>();

  /** Kept here, as the builder holds it weakly. */
  private final Runnable undo = this::undo;

  @SuppressWarnings("ArrayRecordComponent") // It is filled in place, and never compared.
  private record Captured(MethodMetadata method, @Nullable Object[] arguments) {}

  private ArgumentTaps(MethodMetadata method, MethodPlan plan, BuilderParts parts) {
    this.method = method;
    this.plan = plan;
    this.parts = parts;
  }

  public static void install(MethodMetadata method, MethodPlan plan, BuilderParts parts) {
    if (!method.isIgnored() && method.method().getParameterCount() > 0) {
      ArgumentTaps taps = new ArgumentTaps(method, plan, parts);
      LateExpanders.install(method, taps::addAll);
    }
  }

  /** The arguments that may name the Content-Type of this thread's call; the others are null. */
  static @Nullable Object[] takeCaptured(MethodMetadata method) {
    @Nullable Object[] arguments = captured(method).arguments();
    CAPTURED.remove();
    return arguments;
  }

  private static Captured captured(MethodMetadata method) {
    Captured captured = CAPTURED.get();
    if (captured == null || !captured.method().equals(method)) {
      captured = new Captured(method, new Object[method.method().getParameterCount()]);
      CAPTURED.set(captured);
    }
    return captured;
  }

  private void addAll(Map<Integer, Param.Expander> expanders) {
    // Asked for in any case, since only now does the method show its own expanders.
    Map<Integer, UnaryOperator<@Nullable Object>> rules = plan.replacements();
    parts.untilScoped(() -> addTo(expanders, rules), undo);
    new TextVariables(method, plan, parts).addTo(expanders);
  }

  private void undo() {
    undoSteps.forEach(Runnable::run);
  }

  private void addTo(
      Map<Integer, Param.Expander> expanders, Map<Integer, UnaryOperator<@Nullable Object>> rules) {
    List<String> lists = new ArrayList<>();
    rules.forEach(
        (index, rule) -> {
          if (index.equals(method.queryMapIndex())) {
            tapQueryMap(index, rule, expanders);
          } else if (isTappable(index)) {
            expanders.put(index, value -> variable(index, rule, value));
            lists.addAll(listNames(index));
          }
        });
    if (!lists.isEmpty()) {
      MethodNotes.add(method, new PackedQueries.Lists(lists));
    }
    if (method.bodyIndex() != null || !method.formParams().isEmpty() || method.alwaysEncodeBody()) {
      tapContentType(expanders);
    }
  }

  /** The query parameters whose whole value is this argument, if that may be an iterable. */
  private List<String> listNames(int index) {
    List<String> names = new ArrayList<>();
    if (mayBeIterable(index)) {
      method
          .template()
          .queries()
          .forEach(
              (name, values) -> {
                if (variables(index).stream().anyMatch(each -> values.contains("{" + each + "}"))) {
                  names.add(name);
                }
              });
    }
    return names;
  }

  private Collection<String> variables(int index) {
    return method.indexToName().getOrDefault(index, List.of());
  }

  /** Feign expands a map itself, and outside the query a list or an object of any kind too. */
  private boolean isTappable(int index) {
    Class<?> type = typeOf(index);
    String query = method.template().queryLine();
    boolean inQuery = variables(index).stream().anyMatch(name -> query.contains("{" + name));
    return !Map.class.isAssignableFrom(type)
        && (inQuery || !(type.isArray() || mayBeIterable(index)));
  }

  @SuppressWarnings("NullAway") // Feign leaves out a variable that expands to null.
  private String variable(int index, UnaryOperator<@Nullable Object> rule, Object value) {
    if (parts.isScoped()) {
      return value.toString();
    }
    Class<?> type = typeOf(index);
    boolean isPlainList = type == Iterable.class || Collection.class.isAssignableFrom(type);
    if (!isPlainList && (value instanceof Path || isIterable(index))) {
      String taken = value instanceof Path ? "Path" : type.getSimpleName();
      throw refusal(index, "Feign takes a " + taken + " apart", "Pass a String or a List.");
    }
    // Feign hands over the elements of an iterable one by one.
    Object replaced = rule.apply(isIterable(index) ? List.of(value) : value);

    if (!(replaced instanceof List<?> texts)) {
      // It may be one element of a list, where Feign would drop it.
      if ("".equals(replaced) && mayBeIterable(index) && isOnlyQueryValue(index)) {
        requireGuard(index);
        return PackedQueries.packList(List.of(""));
      }
      return replaced == null ? null : replaced.toString();
    }
    if (!isIterable(index)) {
      if (!isOnlyQueryValue(index)) {
        throw refusal(index, "Feign cannot expand it there", "Pass a List.");
      }
      requireGuard(index);
      return PackedQueries.packList(texts);
    }

    return texts.get(0).toString();
  }

  /** An object reaches the method's encoder. A map reaches none, so it gets a correction. */
  @SuppressWarnings("NullAway") // As above.
  private void tapQueryMap(
      int index, UnaryOperator<@Nullable Object> rule, Map<Integer, Param.Expander> expanders) {
    QueryMapEncoder builders = parts.queryMapEncoder();
    if (builders == null) {
      return;
    }
    Function<@Nullable Object, Map<String, Object>> right =
        value -> {
          Object replaced = rule.apply(value);
          return replaced instanceof Map<?, ?> pairs ? named(pairs) : builders.encode(replaced);
        };
    QueryMapEncoder own = method.queryMapEncoder();
    QueryMapEncoder forHeaders = own == null ? builders : own;
    method.queryMapEncoder(
        value -> isHeaderObject(value, index) ? forHeaders.encode(value) : right.apply(value));
    undoSteps.add(() -> method.queryMapEncoder(own));

    if (parts.isGuarded() && !isIterable(index) && !method.indexToName().containsKey(index)) {
      method.indexToName().put(index, List.of(PackedQueries.HEADER));
      method.template().header(PackedQueries.HEADER, "{" + PackedQueries.HEADER + "}");
      expanders.put(
          index,
          value ->
              value instanceof Map<?, ?> map
                  ? PackedQueries.packCorrection(map, right.apply(map))
                  : null);
      undoSteps.add(() -> method.indexToName().remove(index));
      undoSteps.add(() -> method.template().removeHeader(PackedQueries.HEADER));
    }
  }

  /** Feign gives the same encoder a header map that is an object. */
  private boolean isHeaderObject(@Nullable Object value, int queryIndex) {
    Integer index = method.headerMapIndex();
    return index != null
        && typeOf(index).isInstance(value)
        && (typeOf(queryIndex) == Object.class || !typeOf(queryIndex).isInstance(value));
  }

  private static Map<String, Object> named(Map<?, ?> pairs) {
    Map<String, Object> named = new LinkedHashMap<>();
    pairs.forEach((name, values) -> named.put(name.toString(), values));
    return named;
  }

  private void tapContentType(Map<Integer, Param.Expander> expanders) {
    String header = String.join(" ", Headers.all(method.template().headers(), Headers.TYPE));
    method
        .indexToName()
        .forEach(
            (index, names) -> {
              if (names.stream().anyMatch(name -> header.contains("{" + name))) {
                expanders.put(
                    index, capturing(index, expanders.getOrDefault(index, Object::toString)));
              }
            });
    Integer headerMap = method.headerMapIndex();
    if (headerMap != null
        && !isIterable(headerMap)
        && !method.indexToName().containsKey(headerMap)) {
      method.indexToName().put(headerMap, List.of());
      expanders.put(headerMap, capturing(headerMap, value -> ""));
      undoSteps.add(() -> method.indexToName().remove(headerMap));
    }
  }

  private Param.Expander capturing(int index, Param.Expander expander) {
    return value -> {
      if (plan.isUnscoped()) {
        captured(method).arguments()[index] = value;
      }
      return expander.expand(value);
    };
  }

  /** Only there can a token be unpacked. */
  private boolean isOnlyQueryValue(int index) {
    RequestTemplate template = method.template();
    String elsewhere =
        template.path()
            + template.queries().keySet()
            + template.headers()
            + template.bodyTemplate();
    return !TextVariables.mentions(elsewhere, variables(index));
  }

  private void requireGuard(int index) {
    if (!parts.isGuarded()) {
      throw refusal(index, "Feign cannot expand it", "Set a client on the builder.");
    }
  }

  private EncodeException refusal(int index, String reason, String remedy) {
    String name = variables(index).stream().findFirst().orElse(null);
    return Failures.encode(
        new BodyParameter(index, name, typeOf(index), List.of()).describe(method),
        reason + " when the invocation handler is not Bodywork's. " + remedy,
        null);
  }

  private boolean mayBeIterable(int index) {
    return isIterable(index) || typeOf(index) == Object.class;
  }

  private boolean isIterable(int index) {
    return Iterable.class.isAssignableFrom(typeOf(index));
  }

  private Class<?> typeOf(int index) {
    return method.method().getParameterTypes()[index];
  }
}
