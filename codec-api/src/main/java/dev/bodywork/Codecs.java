package dev.bodywork;

import static java.util.Objects.requireNonNull;

import dev.bodywork.internal.feign.Resend;
import dev.bodywork.internal.format.Binaries;
import dev.bodywork.internal.format.Discovery;
import dev.bodywork.internal.format.Formats;
import dev.bodywork.internal.format.Settings;
import dev.bodywork.internal.http.MediaTypes;
import dev.bodywork.internal.io.MeteredInput;
import dev.bodywork.internal.reply.ErrorReplies;
import dev.bodywork.internal.reply.ReadValues;
import dev.bodywork.internal.request.Finishing;
import dev.bodywork.internal.request.UnscopedCalls;
import dev.bodywork.internal.wiring.Wiring;
import feign.AsyncClient;
import feign.Capability;
import feign.Client;
import feign.Contract;
import feign.FeignException;
import feign.InvocationHandlerFactory;
import feign.QueryMapEncoder;
import feign.RequestInterceptor;
import feign.Response;
import feign.ResponseInterceptor;
import feign.Retryer;
import feign.codec.Decoder;
import feign.codec.Encoder;
import feign.codec.ErrorDecoder;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a Feign client all its request and response bodies:
 *
 * <pre>{@code
 * Feign.builder().addCapability(Codecs.discover()).target(Docs.class, url);
 * }</pre>
 *
 * <p>What no codec takes goes to the encoder or decoder on the builder. Immutable; one instance can
 * serve any number of clients.
 */
public final class Codecs implements Capability {
  private final Settings settings;
  private final Wiring wiring;

  /** Never changed. */
  private final Builder options;

  private Codecs(Builder options, List<BodyCodec> codecs, List<CodecExtension> extensions) {
    this.options = new Builder(options, codecs);
    this.settings = options.settings(codecs, extensions);
    List<Capability> contributed = new ArrayList<>();
    this.wiring =
        new Wiring(
            settings,
            (maker, mediaType) -> new WriteContext(this, maker, mediaType),
            new Values(),
            contributed);
    // Last, since an extension may use these codecs at once.
    for (CodecExtension extension : settings.extensions()) {
      contributed.add(extension.capability(this));
    }
  }

  /**
   * The codecs on the class or module path: JSON, XML, any others, forms, multipart.
   *
   * @throws IllegalStateException if two are for the same format
   */
  public static Codecs discover() {
    return builder().discover().build();
  }

  /** Just these codecs, tried in this order. */
  public static Codecs of(BodyCodec... codecs) {
    Builder builder = builder();
    List.of(codecs).forEach(builder::add);
    return builder.build();
  }

  /** A builder with no codecs and the default limits. */
  public static Builder builder() {
    return new Builder();
  }

  /** For a codec that is used as a plain encoder or decoder. */
  static Wiring alone(BodyCodec codec) {
    return new Codecs(builder(), List.of(codec), List.of()).wiring;
  }

  /** A builder with these codecs and options. Codecs that are added to it come before these. */
  public Builder toBuilder() {
    return new Builder(options, list());
  }

  /** The codecs, in the order they are tried. */
  public List<BodyCodec> list() {
    return settings.formats().codecs();
  }

  /** The value that a limit has here. */
  public long limit(Limit limit) {
    return settings.limit(limit);
  }

  /**
   * Whether values of the class are sent as bytes or parts: the built-in binary types, {@linkplain
   * Builder#binary registered} ones, and those that a codec {@linkplain BodyCodec#owns owns}.
   */
  public boolean isBinary(Class<?> type) {
    return settings.binaries().isBinary(type);
  }

  /**
   * Reads a reply of any status, and closes it. For use in an {@code ErrorDecoder}, or on a {@code
   * Response} that a method returned.
   *
   * @throws feign.codec.DecodeException if no codec takes it, or it is malformed
   */
  public @Nullable Object read(Response response, Type type) {
    return wiring.decoderAlone().readPart(response, type);
  }

  /**
   * The body of a failed call, as {@link ProblemDetails} or another class. Empty if it had none.
   *
   * @throws feign.codec.DecodeException if no codec takes it, or it is malformed or was cut short
   */
  public <T> Optional<T> readError(FeignException failure, Class<T> type) {
    return ErrorReplies.behind(failure).map(reply -> type.cast(read(reply, type)));
  }

  @Override
  public Contract enrich(Contract contract) {
    return wiring.contract(contract);
  }

  @Override
  public Encoder enrich(Encoder encoder) {
    return wiring.encoder(encoder);
  }

  @Override
  public Decoder enrich(Decoder decoder) {
    return wiring.decoder(decoder);
  }

  @Override
  public ErrorDecoder enrich(ErrorDecoder decoder) {
    return wiring.errorDecoder(decoder);
  }

  @Override
  public QueryMapEncoder enrich(QueryMapEncoder encoder) {
    return wiring.queryMapEncoder(encoder);
  }

  @Override
  public InvocationHandlerFactory enrich(InvocationHandlerFactory factory) {
    return wiring.handlers(factory);
  }

  @Override
  public Client enrich(Client client) {
    return wiring.client(client);
  }

  @Override
  public RequestInterceptor enrich(RequestInterceptor interceptor) {
    return Resend.around(Finishing.around(interceptor));
  }

  @Override
  public Retryer enrich(Retryer retryer) {
    return UnscopedCalls.around(retryer);
  }

  @Override
  public @Nullable AsyncClient<Object> enrich(@Nullable AsyncClient<Object> client) {
    return wiring.asyncClient(client);
  }

  @Override
  public ResponseInterceptor.Chain enrich(ResponseInterceptor.Chain chain) {
    return wiring.replies(chain);
  }

  private final class Values implements ReadValues {
    @Override
    public Content content(
        Response response, MediaType mediaType, InputStream stream, @Nullable MeteredInput meter) {
      return new Content(Codecs.this, response, mediaType, stream, meter);
    }

    @Override
    public ProblemDetails problem(Map<?, ?> members) {
      return new ProblemDetails(members);
    }
  }

  /** Mixes given and discovered codecs, and sets limits. Not thread-safe. */
  public static final class Builder {
    private final List<BodyCodec> codecs = new ArrayList<>();
    private final Map<Limit, Long> limits = new EnumMap<>(Limit.class);
    private final List<Binaries.Adapter<?>> adapters = new ArrayList<>();
    private Predicate<Type> excluded = type -> false;
    private Function<Response, ProgressListener> downloadListeners = reply -> (done, total) -> {};
    private boolean discover;
    private boolean assumesStreaming;
    private boolean buffersBodies;
    private @Nullable Predicate<Method> optIn;
    private List<BodyCodec> inherited = List.of();

    private Builder() {}

    private Builder(Builder other, List<BodyCodec> inherited) {
      this.inherited = inherited;
      this.limits.putAll(other.limits);
      this.adapters.addAll(other.adapters);
      this.excluded = other.excluded;
      this.downloadListeners = other.downloadListeners;
      this.assumesStreaming = other.assumesStreaming;
      this.buffersBodies = other.buffersBodies;
      this.optIn = other.optIn;
    }

    /** Adds a codec, after those added so far and before any discovered. */
    public Builder add(BodyCodec codec) {
      if (codec.mediaTypes().isEmpty() || MediaTypes.isRange(Formats.defaultOf(codec))) {
        throw new IllegalArgumentException(
            codec.getClass().getName() + ".mediaTypes() must begin with a type that is no range.");
      }
      codecs.add(codec);
      return this;
    }

    /** Also loads the registered codecs, except for the formats of those that are added. */
    public Builder discover() {
      discover = true;
      return this;
    }

    /**
     * Takes only the methods that ask for it: by {@link UseCodecs} or another annotation of
     * Bodywork's, or by one of its types in their signature. Every other method runs as if these
     * codecs were not on the builder. For clients that work already.
     */
    public Builder optIn() {
      return optIn(method -> false);
    }

    /** As {@link #optIn()}, and also takes these methods. For interfaces that are generated. */
    public Builder optIn(Predicate<Method> methods) {
      requireNonNull(methods, "methods");
      optIn = optIn == null ? methods : optIn.or(methods);
      return this;
    }

    /**
     * Holds every request body in memory, up to {@link Limit#BODY_BYTES}, so that an interceptor
     * can sign or rewrite {@code template.body()}. By default large bodies are streamed.
     */
    public Builder bufferBodies() {
      buffersBodies = true;
      return this;
    }

    /** Sets a limit, to a positive value. */
    public Builder limit(Limit limit, long value) {
      if (value <= 0) {
        throw new IllegalArgumentException("Limit." + limit + " must be positive: " + value + ".");
      }
      limits.put(limit, value);
      return this;
    }

    /** Sends values of a type as bytes, like a {@code Path}: as a whole body or as a file part. */
    public <T> Builder binary(Class<T> type, Function<? super T, Payload> toPayload) {
      adapters.add(new Binaries.Adapter<>(requireNonNull(type), requireNonNull(toPayload)));
      return this;
    }

    /** Leaves these parameter and return types to the encoder and decoder on Feign's builder. */
    public Builder exclude(Predicate<Type> types) {
      excluded = excluded.or(types);
      return this;
    }

    /** Gives each reply that is saved to a {@code Path} or {@code File} a listener. */
    public Builder downloadProgress(Function<Response, ProgressListener> listeners) {
      downloadListeners = requireNonNull(listeners);
      return this;
    }

    /**
     * Promises that each request ends at a {@link StreamingClient}. Needed only when a wrapper
     * keeps that client where it cannot be seen: not in a field, or in a module that is not open.
     */
    public Builder assumeStreaming() {
      assumesStreaming = true;
      return this;
    }

    /**
     * Makes the capability.
     *
     * @throws IllegalStateException if two discovered codecs are for the same format
     */
    public Codecs build() {
      List<BodyCodec> given = Stream.concat(codecs.stream(), inherited.stream()).toList();
      List<BodyCodec> all = discover ? List.copyOf(Discovery.complete(given)) : given;
      List<CodecExtension> extensions = new ArrayList<>();
      for (BodyCodec codec : all) {
        if (codec instanceof CodecExtension extension) {
          extensions.add(extension);
        }
      }
      extensions.addAll(Discovery.load(CodecExtension.class));
      return new Codecs(this, all, List.copyOf(extensions));
    }

    private Settings settings(List<BodyCodec> all, List<CodecExtension> extensions) {
      return new Settings(
          new Formats(all),
          new Binaries(List.copyOf(adapters), all),
          extensions,
          new EnumMap<>(limits),
          excluded,
          downloadListeners,
          assumesStreaming,
          buffersBodies,
          optIn);
    }
  }
}
