package dev.bodywork.internal.wiring;

import dev.bodywork.Limit;
import dev.bodywork.MediaType;
import dev.bodywork.WriteContext;
import dev.bodywork.internal.feign.Counterparts;
import dev.bodywork.internal.feign.FeignDefaults;
import dev.bodywork.internal.feign.LateClients;
import dev.bodywork.internal.feign.MappedDecoder;
import dev.bodywork.internal.feign.ReplyBody;
import dev.bodywork.internal.feign.Resend;
import dev.bodywork.internal.feign.Rewrapping;
import dev.bodywork.internal.format.Settings;
import dev.bodywork.internal.plan.BuilderParts;
import dev.bodywork.internal.plan.MethodPlan;
import dev.bodywork.internal.plan.PlanningContract;
import dev.bodywork.internal.plan.UserDecoder;
import dev.bodywork.internal.plan.UserEncoder;
import dev.bodywork.internal.plan.Warnings;
import dev.bodywork.internal.reply.ErrorReplies;
import dev.bodywork.internal.reply.ReadValues;
import dev.bodywork.internal.reply.RoutingDecoder;
import dev.bodywork.internal.request.ArgumentTaps;
import dev.bodywork.internal.request.CallScopes;
import dev.bodywork.internal.request.Finishing;
import dev.bodywork.internal.request.PayloadMaker;
import dev.bodywork.internal.request.RoutingEncoder;
import dev.bodywork.internal.transport.AsyncGuard;
import dev.bodywork.internal.transport.ClientGuard;
import feign.AsyncClient;
import feign.Capability;
import feign.Client;
import feign.Contract;
import feign.InvocationHandlerFactory;
import feign.InvocationHandlerFactory.MethodHandler;
import feign.MethodMetadata;
import feign.QueryMapEncoder;
import feign.RequestTemplate;
import feign.ResponseInterceptor;
import feign.Target;
import feign.codec.Decoder;
import feign.codec.Encoder;
import feign.codec.ErrorDecoder;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Wraps each part of a Feign builder. A call passes them in the order of these methods, and each
 * extension stands outside the core's own wrapper.
 */
public final class Wiring {
  private final Settings settings;
  private final BiFunction<PayloadMaker, MediaType, WriteContext> contexts;
  private final ReadValues values;
  private final List<Capability> extensions;
  private final Builds builds = new Builds();
  private final ByMethod byMethod;

  public Wiring(
      Settings settings,
      BiFunction<PayloadMaker, MediaType, WriteContext> contexts,
      ReadValues values,
      List<Capability> extensions) {
    this.settings = settings;
    this.contexts = contexts;
    this.values = values;
    this.extensions = extensions;
    this.byMethod = new ByMethod(method -> MethodPlan.of(method, settings).isOurs());
  }

  /** When the client is built: parses, checks and plans each method. */
  public Contract contract(Contract builders) {
    BuilderParts parts = builds.at(Builds.Step.CLIENT_AND_CONTRACT);
    Contract planning = new PlanningContract(builders, settings, parts);
    Contract extended =
        settings.optIn() == null
            ? this.<Contract>extend(planning, Capability::enrich)
            : target -> extendOurs(planning.parseAndValidateMetadata(target), target);
    return target -> {
      List<MethodMetadata> methods = extended.parseAndValidateMetadata(target);
      for (MethodMetadata method : methods) {
        if (byMethod.isOurs().test(method)) {
          ArgumentTaps.install(method, MethodPlan.of(method, settings), parts);
        }
      }
      return methods;
    };
  }

  private List<MethodMetadata> extendOurs(List<MethodMetadata> methods, Class<?> target) {
    Map<Boolean, List<MethodMetadata>> sorted =
        methods.stream().collect(Collectors.partitioningBy(byMethod.isOurs()));
    List<MethodMetadata> ours = sorted.getOrDefault(true, List.of());
    if (ours.isEmpty()) {
      return methods;
    }
    List<MethodMetadata> all = new ArrayList<>(sorted.getOrDefault(false, List.of()));
    all.addAll(
        this.<Contract>extend(same -> ours, Capability::enrich).parseAndValidateMetadata(target));
    return all;
  }

  /** Spans the call and its retries. */
  public InvocationHandlerFactory handlers(InvocationHandlerFactory builders) {
    BuilderParts parts = builds.at(Builds.Step.HANDLERS);
    LateClients late = parts.lacksClient() ? new LateClients(this::guardAsync) : null;
    InvocationHandlerFactory extended =
        this.<InvocationHandlerFactory>extend(builders, Capability::enrich);
    return (target, dispatch) -> {
      if (late != null) {
        guardLate(late, dispatch, target, parts);
      }
      Map<Method, MethodHandler> scoped = new CallScopes(settings, parts).around(dispatch, target);
      new Warnings(settings, parts).aboutMeters(target.type(), dispatch.keySet());
      return extended.create(target, scoped);
    };
  }

  /** Writes the body. */
  public Encoder encoder(Encoder builders) {
    BuilderParts parts = builds.at(Builds.Step.ENCODER);
    if (FeignDefaults.isMeter(builders.getClass())) {
      parts.setMetered();
    }
    return Rewrapping.beneathMeters(
        builders,
        Encoder.class,
        plain -> {
          UserEncoder user = UserEncoder.of(plain);
          parts.setEncoder(user);
          Encoder routing = new RoutingEncoder(settings, contexts, user);
          return choose(
              this.<Encoder>extend(routing, Capability::enrich), plain, byMethod::encoder);
        });
  }

  /** Writes a query map. */
  public QueryMapEncoder queryMapEncoder(QueryMapEncoder builders) {
    QueryMapEncoder extended = this.<QueryMapEncoder>extend(builders, Capability::enrich);
    builds.at(Builds.Step.QUERY_MAP_ENCODER).setQueryMapEncoder(extended);
    return extended;
  }

  /** After Feign's interceptors and logger: makes the exchange. */
  public Client client(Client builders) {
    builds.at(Builds.Step.CLIENT_AND_CONTRACT).setSending(BuilderParts.Sending.GUARDED);
    return Rewrapping.beneathMeters(
        builders,
        Client.class,
        plain -> {
          // Under opt-in the user cannot swap the client, as the other methods need it as it is.
          Client sender = settings.optIn() == null ? plain : Counterparts.of(plain);
          Client guarded =
              this.<Client>extend(ClientGuard.around(sender, settings), Capability::enrich);
          return choose(Resend.around(Finishing.around(guarded)), plain, byMethod::client);
        });
  }

  /**
   * Null leaves it to Feign to make the client, which is then {@linkplain LateClients guarded
   * late}.
   */
  @SuppressWarnings("unchecked")
  public @Nullable AsyncClient<Object> asyncClient(@Nullable AsyncClient<Object> builders) {
    BuilderParts parts = builds.at(Builds.Step.CLIENT_AND_CONTRACT);
    if (builders == null && LateClients.canBeReached()) {
      parts.setSending(BuilderParts.Sending.AWAITED);
      return null;
    }
    parts.setSending(BuilderParts.Sending.GUARDED);
    return builders == null
        ? guardAsync(null)
        : Rewrapping.beneathMeters(
            builders, (Class<AsyncClient<Object>>) (Class<?>) AsyncClient.class, this::guardAsync);
  }

  private static void guardLate(
      LateClients late, Map<Method, MethodHandler> dispatch, Target<?> target, BuilderParts parts) {
    boolean guarded = true;
    for (Map.Entry<Method, MethodHandler> handler : dispatch.entrySet()) {
      MethodPlan plan = parts.plan(target.type(), handler.getKey());
      if (plan != null && plan.isOurs() && plan.isSent()) {
        guarded &= late.guard(handler.getValue());
      }
    }
    parts.setSending(guarded ? BuilderParts.Sending.GUARDED : BuilderParts.Sending.AWAITED);
  }

  private AsyncClient<Object> guardAsync(@Nullable AsyncClient<Object> plain) {
    AsyncClient<Object> guarded =
        this.<AsyncClient<Object>>extend(new AsyncGuard(plain, settings), Capability::enrich);
    return choose(
        Resend.around(Finishing.around(guarded)),
        plain == null ? LateClients.stock() : plain,
        byMethod::asyncClient);
  }

  /** After Feign's logger: sees that the reply is returned or released. */
  public ResponseInterceptor.Chain replies(ResponseInterceptor.Chain plain) {
    ResponseInterceptor.Chain extended =
        this.<ResponseInterceptor.Chain>extend(plain, Capability::enrich);
    return choose(Resend.aroundChain(ReplyBody.around(extended)), plain, byMethod::chain);
  }

  /** Reads a success. */
  public Decoder decoder(Decoder builders) {
    BuilderParts parts = builds.at(Builds.Step.DECODER);
    return Rewrapping.beneathMeters(
        builders,
        Decoder.class,
        plain -> {
          MappedDecoder mapped = MappedDecoder.of(plain);
          UserDecoder user = UserDecoder.of(mapped.decoder());
          parts.setDecoder(user);
          Decoder routing =
              mapped.before(new RoutingDecoder(settings, values, user, parts::errorDecoder));
          return choose(
              this.<Decoder>extend(routing, Capability::enrich), plain, byMethod::decoder);
        });
  }

  /** Reads a failure. */
  public ErrorDecoder errorDecoder(ErrorDecoder plain) {
    ErrorDecoder extended = this.<ErrorDecoder>extend(plain, Capability::enrich);
    ErrorDecoder ours = new ErrorReplies(extended, settings.limit(Limit.BODY_BYTES));
    builds.at(Builds.Step.QUERY_MAP_ENCODER).setErrorDecoder(ours);
    return choose(ours, plain, byMethod::errorDecoder);
  }

  private <T> T choose(T ours, T plain, BinaryOperator<T> byPlan) {
    return settings.optIn() == null ? ours : byPlan.apply(ours, plain);
  }

  /** Writes one body with no builder, and so in memory. */
  public void encodeAlone(@Nullable Object body, Type type, RequestTemplate template) {
    MethodPlan plan = new MethodPlan(template.methodMetadata(), settings);
    new RoutingEncoder(settings, contexts, null).encode(body, type, template, plan);
  }

  /** A decoder with no builder, and so no decoder of the user's. */
  public RoutingDecoder decoderAlone() {
    return new RoutingDecoder(settings, values, null, () -> null);
  }

  private <T> T extend(T component, BiFunction<Capability, T, T> enrich) {
    T extended = component;
    for (Capability capability : extensions) {
      extended = enrich.apply(capability, extended);
    }
    return extended;
  }
}
