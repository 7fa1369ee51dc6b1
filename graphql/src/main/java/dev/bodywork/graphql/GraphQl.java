package dev.bodywork.graphql;

import dev.bodywork.CodecExtension;
import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import feign.AsyncClient;
import feign.Capability;
import feign.Client;
import feign.Contract;
import feign.MethodMetadata;
import feign.Request;
import feign.RequestTemplate;
import feign.Response;
import feign.ResponseInterceptor;
import feign.codec.Decoder;
import feign.codec.Encoder;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Hands the calls of GraphQL methods to their operations, and lets all others pass. */
final class GraphQl implements Capability {
  private final Codecs codecs;
  private final Map<Key, Operation> operations = new ConcurrentHashMap<>();
  private @Nullable Model model;

  /** Not the metadata itself, or each client that is built would leave an entry behind. */
  private record Key(Class<?> target, Method method) {
    Key(MethodMetadata metadata) {
      this(metadata.targetType(), metadata.method());
    }
  }

  /** The service. It must be public, and is nested to stay out of the API. */
  public static final class Extension implements CodecExtension {
    public Extension() {}

    @Override
    public Capability capability(Codecs codecs) {
      return new GraphQl(codecs);
    }

    @Override
    public boolean handles(Method method) {
      return Declaration.isOn(method);
    }
  }

  private GraphQl(Codecs codecs) {
    this.codecs = codecs;
  }

  @Override
  public Contract enrich(Contract contract) {
    return target -> {
      List<MethodMetadata> methods = contract.parseAndValidateMetadata(target);
      for (MethodMetadata method : methods) {
        if (method.isIgnored()) {
          continue;
        }
        if (Declaration.isOn(method.method())) {
          operations.put(new Key(method), plan(method));
        } else {
          VariableParameter.requireNone(method);
        }
      }
      return methods;
    };
  }

  @Override
  public Encoder enrich(Encoder encoder) {
    return (body, type, template) -> {
      Operation operation = operationOf(template);
      if (operation != null && body instanceof Object[] arguments) {
        operation.requests().write(arguments, template, encoder);
      } else {
        encoder.encode(body, type, template);
      }
    };
  }

  @Override
  public Decoder enrich(Decoder decoder) {
    return (response, type) -> {
      Operation operation = operationOf(response);
      return operation == null
          ? decoder.decode(response, type)
          : operation.replies().decode(response, type, decoder);
    };
  }

  @Override
  public ResponseInterceptor.Chain enrich(ResponseInterceptor.Chain chain) {
    return context -> {
      Operation operation = operationOf(context.response());
      return operation == null ? chain.next(context) : operation.replies().around(chain, context);
    };
  }

  @Override
  public Client enrich(Client client) {
    return (request, options) -> {
      Handshake handshake = handshakeFor(request);
      return handshake == null ? client.execute(request, options) : handshake.execute(options);
    };
  }

  @Override
  public AsyncClient<Object> enrich(AsyncClient<Object> client) {
    return (request, options, context) -> {
      Handshake handshake = handshakeFor(request);
      return handshake == null
          ? client.execute(request, options, context)
          : handshake.executeLater(options);
    };
  }

  private Operation plan(MethodMetadata method) {
    try {
      return Operation.of(method, model());
    } catch (Mistake mistake) {
      throw mistake.at(method.configKey());
    }
  }

  /** Made for the first GraphQL method, as a client that has none needs no JSON codec. */
  private synchronized Model model() {
    if (model == null) {
      model = Model.of(codecs);
    }
    return model;
  }

  private @Nullable Handshake handshakeFor(Request request) {
    RequestTemplate template = request.requestTemplate();
    Operation operation = operationOf(template);
    if (operation == null || operation.replies().subscribed() == null) {
      return null;
    }
    GraphQlWebSocket settings = GraphQlWebSocket.chosenFor(template);
    return settings == null
        ? null
        : new Handshake(
            operation.requests().method(),
            request,
            settings,
            model().json(),
            codecs.limit(Limit.BODY_BYTES));
  }

  private @Nullable Operation operationOf(Response response) {
    return operationOf(response.request().requestTemplate());
  }

  private @Nullable Operation operationOf(@Nullable RequestTemplate template) {
    MethodMetadata method = template == null ? null : template.methodMetadata();
    return method == null || !method.alwaysEncodeBody() ? null : operations.get(new Key(method));
  }
}
