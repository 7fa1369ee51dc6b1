package dev.bodywork.internal.wiring;

import dev.bodywork.internal.feign.StandIn;
import dev.bodywork.internal.plan.MethodPlan;
import feign.AsyncClient;
import feign.Client;
import feign.MethodMetadata;
import feign.Request;
import feign.RequestTemplate;
import feign.Response;
import feign.ResponseInterceptor;
import feign.codec.Decoder;
import feign.codec.Encoder;
import feign.codec.ErrorDecoder;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Joins a part of Feign with its enriched self, for the opt-in mode. The enriched one gets the
 * methods that are Bodywork's, and the plain one gets all others, untouched.
 */
public record ByMethod(Predicate<MethodMetadata> isOurs) {

  /** For a capability that wraps parts beyond what the codecs do. */
  public static final ByMethod PLANNED = new ByMethod(method -> MethodPlan.find(method) != null);

  public Encoder encoder(Encoder ours, Encoder plain) {
    return (body, type, template) -> (takes(template) ? ours : plain).encode(body, type, template);
  }

  public Decoder decoder(Decoder ours, Decoder plain) {
    return (response, type) -> (takes(response) ? ours : plain).decode(response, type);
  }

  public ErrorDecoder errorDecoder(ErrorDecoder ours, ErrorDecoder plain) {
    return (key, response) -> (takes(response) ? ours : plain).decode(key, response);
  }

  public Client client(Client ours, Client plain) {
    return (request, options) -> (takes(request) ? ours : plain).execute(request, options);
  }

  AsyncClient<Object> asyncClient(AsyncClient<Object> ours, AsyncClient<Object> plain) {
    return (request, options, context) ->
        (takes(request) ? ours : plain).execute(request, options, context);
  }

  ResponseInterceptor.Chain chain(ResponseInterceptor.Chain ours, ResponseInterceptor.Chain plain) {
    return context -> (takes(context.response()) ? ours : plain).next(context);
  }

  /** A wrapper may drop the template, and a stand-in must reach the guard all the same. */
  private boolean takes(Request request) {
    return takes(request.requestTemplate()) || StandIn.isMarked(request.body());
  }

  private boolean takes(Response response) {
    return takes(response.request().requestTemplate());
  }

  private boolean takes(@Nullable RequestTemplate template) {
    MethodMetadata method = template == null ? null : template.methodMetadata();
    return method != null && isOurs.test(method);
  }
}
