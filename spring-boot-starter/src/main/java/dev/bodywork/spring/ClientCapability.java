package dev.bodywork.spring;

import dev.bodywork.Codecs;
import dev.bodywork.form.internal.QueryObject;
import dev.bodywork.internal.feign.MappedDecoder;
import dev.bodywork.internal.plan.Fallback;
import dev.bodywork.internal.plan.MethodPlan;
import dev.bodywork.internal.wiring.ByMethod;
import feign.Capability;
import feign.Client;
import feign.Contract;
import feign.Feign;
import feign.InvocationHandlerFactory;
import feign.MethodMetadata;
import feign.QueryMap;
import feign.QueryMapEncoder;
import feign.RequestInterceptor;
import feign.RequestTemplate;
import feign.Response;
import feign.ResponseInterceptor;
import feign.Retryer;
import feign.codec.Decoder;
import feign.codec.Encoder;
import feign.codec.ErrorDecoder;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;

/** Keeps out of the API a class that must be public, as Feign calls it by reflection. */
final class ClientCapability {
  private ClientCapability() {}

  // These two spare the core's warning about coders that are passed over; see Notices.

  private record FallbackEncoder(Encoder given) implements Encoder, Fallback {
    @Override
    public void encode(Object body, Type type, RequestTemplate template) {
      given.encode(body, type, template);
    }
  }

  private record FallbackDecoder(Decoder given) implements Decoder, Fallback {
    /** The mapper of {@code mapAndDecode} stays outside, where the codecs look for it. */
    static Decoder within(Decoder builders) {
      MappedDecoder mapped = MappedDecoder.of(builders);
      Decoder marked = new FallbackDecoder(mapped.decoder());
      return mapped.mapper() == null
          ? marked
          : new Feign.ResponseMappingDecoder(mapped.mapper(), marked);
    }

    @Override
    public Object decode(Response response, Type type) throws IOException {
      return given.decode(response, type);
    }
  }

  /**
   * The codecs, fitted to the parts that Spring gives one client. A method that has not opted in
   * gets those parts as they are.
   */
  public static final class Applied implements Capability, Ordered {
    private final Codecs codecs;
    private final ClientBeans beans;
    private final Converters converters;

    // One that the application wrote may sign, wrap or rename, so it must not be passed over.
    private volatile @Nullable Encoder ownEncoder;
    private volatile @Nullable Decoder ownDecoder;

    Applied(Codecs codecs, Converters converters, ClientBeans beans) {
      this.codecs = codecs;
      this.converters = converters;
      this.beans = beans;
    }

    /** First, so that metrics and other capabilities wrap the codecs. */
    @Override
    public int getOrder() {
      return HIGHEST_PRECEDENCE;
    }

    /** Feign parses an interface only after it has enriched the encoder and the decoder. */
    @Override
    public Contract enrich(Contract contract) {
      Contract routing = codecs.enrich(contract);
      return target -> {
        List<MethodMetadata> methods = routing.parseAndValidateMetadata(target);
        List<MethodMetadata> ours = methods.stream().filter(Applied::isOurs).toList();
        if (!ours.isEmpty()) {
          Expanders expanders = Conversions.of(contract, beans).map(Expanders::new).orElse(null);
          ours.forEach(new SpringAnnotations(expanders, ownEncoder == null)::applyTo);
          new Notices(beans.name(), ownEncoder, ownDecoder, converters).log(ours);
        }
        return methods;
      };
    }

    @Override
    public Encoder enrich(Encoder encoder) {
      ownEncoder = beans.isSpringsDefault(Encoder.class, encoder) ? null : encoder;
      Encoder routing = codecs.enrich(new FallbackEncoder(encoder));
      Encoder ours =
          ownEncoder == null
              ? new SpringBodies(routing, encoder, codecs, converters, new Parts(codecs, beans))
              : (body, type, template) -> {
                Encoder chosen = template.methodMetadata().alwaysEncodeBody() ? routing : encoder;
                chosen.encode(body, type, template);
              };
      return ByMethod.PLANNED.encoder(ours, encoder);
    }

    @Override
    public Decoder enrich(Decoder decoder) {
      ownDecoder = beans.isSpringsDefault(Decoder.class, decoder) ? null : decoder;
      Decoder routing = codecs.enrich(FallbackDecoder.within(decoder));
      return ByMethod.PLANNED.decoder(
          new SpringReplies(routing, decoder, ownDecoder != null, converters), decoder);
    }

    /** The form rules get the query objects of our methods, but for a page or a sort order. */
    @Override
    public QueryMapEncoder enrich(QueryMapEncoder encoder) {
      boolean isSprings = beans.isSpringsDefault(QueryMapEncoder.class, encoder);
      QueryMapEncoder forms =
          codecs.enrich(isSprings ? QueryMap.MapEncoder.FIELD.instance() : encoder);
      return value -> {
        if (!(value instanceof QueryObject query)) {
          return encoder.encode(value);
        }
        boolean needsSpring = SpringTypes.needsSpring(query.object().getClass());
        return needsSpring ? encoder.encode(query.object()) : forms.encode(query);
      };
    }

    @Override
    public Client enrich(Client client) {
      return ByMethod.PLANNED.client(codecs.enrich(Transports.streaming(client)), client);
    }

    @Override
    public RequestInterceptor enrich(RequestInterceptor interceptor) {
      return codecs.enrich(interceptor);
    }

    @Override
    public Retryer enrich(Retryer retryer) {
      return codecs.enrich(retryer);
    }

    @Override
    public ErrorDecoder enrich(ErrorDecoder decoder) {
      return codecs.enrich(decoder);
    }

    @Override
    public InvocationHandlerFactory enrich(InvocationHandlerFactory factory) {
      return codecs.enrich(factory);
    }

    @Override
    public ResponseInterceptor.Chain enrich(ResponseInterceptor.Chain chain) {
      return codecs.enrich(chain);
    }

    private static boolean isOurs(MethodMetadata method) {
      return !method.isIgnored() && MethodPlan.find(method) != null;
    }
  }
}
