package dev.bodywork.internal.wiring;

import dev.bodywork.Limit;
import dev.bodywork.MediaType;
import dev.bodywork.WriteContext;
import dev.bodywork.internal.feign.MappedDecoder;
import dev.bodywork.internal.feign.ReplyBody;
import dev.bodywork.internal.format.Settings;
import dev.bodywork.internal.plan.BuilderParts;
import dev.bodywork.internal.plan.MethodPlan;
import dev.bodywork.internal.plan.PlanningContract;
import dev.bodywork.internal.plan.UserDecoder;
import dev.bodywork.internal.plan.UserEncoder;
import dev.bodywork.internal.reply.ErrorReplies;
import dev.bodywork.internal.reply.ReadValues;
import dev.bodywork.internal.reply.RoutingDecoder;
import dev.bodywork.internal.request.CallScopes;
import dev.bodywork.internal.request.PayloadMaker;
import dev.bodywork.internal.request.RoutingEncoder;
import dev.bodywork.internal.transport.AsyncGuard;
import dev.bodywork.internal.transport.ClientGuard;
import feign.AsyncClient;
import feign.Capability;
import feign.Client;
import feign.Contract;
import feign.InvocationHandlerFactory;
import feign.QueryMapEncoder;
import feign.RequestTemplate;
import feign.ResponseInterceptor;
import feign.codec.Decoder;
import feign.codec.Encoder;
import feign.codec.ErrorDecoder;
import java.lang.reflect.Type;
import java.util.List;
import java.util.function.BiFunction;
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

  public Wiring(
      Settings settings,
      BiFunction<PayloadMaker, MediaType, WriteContext> contexts,
      ReadValues values,
      List<Capability> extensions) {
    this.settings = settings;
    this.contexts = contexts;
    this.values = values;
    this.extensions = extensions;
  }

  /** When the client is built: parses, checks and plans each method. */
  public Contract contract(Contract contract) {
    BuilderParts parts = builds.at(Builds.Step.CONTRACT);
    return this.<Contract>extend(
        new PlanningContract(contract, settings, parts), Capability::enrich);
  }

  /** Spans the call and its retries. */
  public InvocationHandlerFactory handlers(InvocationHandlerFactory factory) {
    return new CallScopes(
        this.<InvocationHandlerFactory>extend(factory, Capability::enrich),
        builds.at(Builds.Step.HANDLERS));
  }

  /** Writes the body. */
  public Encoder encoder(Encoder builders) {
    UserEncoder user = UserEncoder.of(builders);
    builds.at(Builds.Step.ENCODER).setEncoder(user);
    return this.<Encoder>extend(new RoutingEncoder(settings, contexts, user), Capability::enrich);
  }

  /** Writes a query map. */
  public QueryMapEncoder queryMapEncoder(QueryMapEncoder builders) {
    return this.<QueryMapEncoder>extend(builders, Capability::enrich);
  }

  /** After Feign's interceptors and logger: makes the exchange. */
  public Client client(Client builders) {
    return ClientGuard.around(builders, settings);
  }

  public AsyncClient<Object> asyncClient(@Nullable AsyncClient<Object> builders) {
    return new AsyncGuard(builders, settings);
  }

  /** After Feign's logger: sees that the reply is returned or released. */
  public ResponseInterceptor.Chain replies(ResponseInterceptor.Chain chain) {
    return ReplyBody.around(this.<ResponseInterceptor.Chain>extend(chain, Capability::enrich));
  }

  /** Reads a success. */
  public Decoder decoder(Decoder builders) {
    MappedDecoder mapped = MappedDecoder.of(builders);
    UserDecoder user = UserDecoder.of(mapped.decoder());
    builds.at(Builds.Step.DECODER).setDecoder(user);
    Decoder routing = mapped.before(new RoutingDecoder(settings, values, user));
    return this.<Decoder>extend(routing, Capability::enrich);
  }

  /** Reads a failure. */
  public ErrorDecoder errorDecoder(ErrorDecoder builders) {
    return new ErrorReplies(
        this.<ErrorDecoder>extend(builders, Capability::enrich), settings.limit(Limit.BODY_BYTES));
  }

  /** Writes one body with no builder, and so in memory. */
  public void encodeAlone(@Nullable Object body, Type type, RequestTemplate template) {
    MethodPlan plan = new MethodPlan(template.methodMetadata(), settings);
    new RoutingEncoder(settings, contexts, null).encode(body, type, template, plan);
  }

  /** A decoder with no builder, and so no decoder of the user's. */
  public RoutingDecoder decoderAlone() {
    return new RoutingDecoder(settings, values, null);
  }

  private <T> T extend(T component, BiFunction<Capability, T, T> enrich) {
    T extended = component;
    for (Capability capability : extensions) {
      extended = enrich.apply(capability, extended);
    }
    return extended;
  }
}
