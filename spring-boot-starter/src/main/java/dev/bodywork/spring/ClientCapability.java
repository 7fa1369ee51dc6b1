package dev.bodywork.spring;

import dev.bodywork.Codecs;
import feign.Capability;
import feign.Client;
import feign.Contract;
import feign.InvocationHandlerFactory;
import feign.QueryMapEncoder;
import feign.ResponseInterceptor;
import feign.codec.Decoder;
import feign.codec.Encoder;
import feign.codec.ErrorDecoder;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.core.Ordered;

/** Keeps out of the API a class that must be public, as Feign calls it by reflection. */
final class ClientCapability {
  private static final Log LOG = LogFactory.getLog(ClientCapability.class);

  private ClientCapability() {}

  /** The codecs, fitted to the parts that Spring gives one client. */
  public static final class Applied implements Capability, Ordered {
    private final Codecs codecs;
    private final ClientBeans beans;
    private final QueryMaps queryMaps;

    Applied(Codecs codecs, ClientBeans beans) {
      this.codecs = codecs;
      this.beans = beans;
      this.queryMaps = new QueryMaps(codecs);
    }

    /** First, so that metrics and other capabilities wrap the codecs. */
    @Override
    public int getOrder() {
      return HIGHEST_PRECEDENCE;
    }

    @Override
    public Contract enrich(Contract contract) {
      Expanders expanders = new Expanders(beans.conversions(), beans.registeredConversions());
      return new SpringContract(codecs.enrich(contract), expanders, queryMaps);
    }

    @Override
    public Encoder enrich(Encoder encoder) {
      if (!isOwn(Encoder.class, encoder)) {
        return new SpringBodies(codecs.enrich(encoder));
      }
      Encoder routing = codecs.enrich(encoder);
      return (body, type, template) -> {
        Encoder chosen = template.methodMetadata().alwaysEncodeBody() ? routing : encoder;
        chosen.encode(body, type, template);
      };
    }

    @Override
    public Decoder enrich(Decoder decoder) {
      return new SpringReplies(codecs.enrich(decoder), decoder, isOwn(Decoder.class, decoder));
    }

    @Override
    public QueryMapEncoder enrich(QueryMapEncoder encoder) {
      return queryMaps.enrich(encoder, beans.isSpringsDefault(QueryMapEncoder.class, encoder));
    }

    @Override
    public Client enrich(Client client) {
      return codecs.enrich(Transports.streaming(client));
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

    /** One that the application wrote may sign, wrap or rename, so it must not be passed over. */
    private <T> boolean isOwn(Class<T> kind, T component) {
      boolean own = !beans.isSpringsDefault(kind, component);
      if (own) {
        LOG.info(
            "The Feign client \"%s\" keeps its own %s, %s. Remove that to use Bodywork's."
                .formatted(beans.name(), kind.getSimpleName(), component.getClass().getName()));
      }
      return own;
    }
  }
}
