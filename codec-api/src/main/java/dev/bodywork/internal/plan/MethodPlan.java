package dev.bodywork.internal.plan;

import dev.bodywork.Limit;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.internal.feign.Call;
import dev.bodywork.internal.feign.MethodNotes;
import dev.bodywork.internal.feign.ReplyBody;
import dev.bodywork.internal.feign.RequestBodies;
import dev.bodywork.internal.feign.Resend;
import dev.bodywork.internal.feign.Shields;
import dev.bodywork.internal.feign.TypeHeader;
import dev.bodywork.internal.format.ReturnTypes;
import dev.bodywork.internal.format.Settings;
import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.http.MediaTypes;
import dev.bodywork.internal.io.PayloadSource;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Optionals;
import feign.MethodMetadata;
import feign.Request;
import feign.RequestTemplate;
import feign.Response;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who encodes one method, who decodes it, and how its bodies travel. Decided nowhere else. */
public final class MethodPlan {
  /** Null for a template that was made by hand. */
  private final @Nullable MethodMetadata method;

  private final Settings settings;
  private final BodyParameters parameters;
  private final TypeHeader typeHeader = new TypeHeader();
  private final boolean ours;
  private final boolean returnsResponse;
  private final boolean returnsStreamed;

  /** The last call's route. Nearly every method passes the same class each time. */
  private volatile @Nullable WriteRoute lastRoute;

  private volatile boolean shielded;
  private volatile ArgumentRewrite rewrite = Map::of;
  private volatile @Nullable Map<Integer, UnaryOperator<@Nullable Object>> replacements;

  /** Null unless the contract made this plan. */
  private volatile @Nullable BuilderParts parts;

  /** A plan for one call of a codec that is used alone. */
  public MethodPlan(@Nullable MethodMetadata method, Settings settings) {
    this.method = method;
    this.settings = settings;
    this.parameters = new BodyParameters(method);
    this.ours = method == null ? settings.optIn() == null : OptIn.picks(settings, method);
    Type returned = method == null ? null : method.returnType();
    this.returnsResponse = returned != null && ReturnTypes.wrapsResponse(returned);
    this.returnsStreamed = returned != null && ReturnTypes.wrapsStreamed(returned);
  }

  /** The plan that a method has under these settings, for as long as its client lives. */
  @SuppressWarnings("ReferenceEquality")
  public static MethodPlan of(@Nullable MethodMetadata method, Settings settings) {
    if (method == null) {
      return new MethodPlan(null, settings);
    }
    for (Object note : MethodNotes.of(method)) {
      if (note instanceof MethodPlan plan && plan.settings == settings) {
        return plan;
      }
    }
    MethodPlan plan = new MethodPlan(method, settings);
    MethodNotes.add(method, plan);
    return plan;
  }

  public static MethodPlan of(Request request, Settings settings) {
    RequestTemplate template = request.requestTemplate();
    return of(template == null ? null : template.methodMetadata(), settings);
  }

  /** The plan of a method that is Bodywork's, once its client's contract has parsed it. */
  public static @Nullable MethodPlan find(@Nullable MethodMetadata method) {
    for (Object note : MethodNotes.of(method)) {
      if (note instanceof MethodPlan plan && plan.ours) {
        return plan;
      }
    }
    return null;
  }

  /** If not, the method runs as if Bodywork were absent, and the rest of the plan is void. */
  public boolean isOurs() {
    return ours;
  }

  /** Whether Feign makes requests for it. */
  public boolean isSent() {
    return method != null && !method.isIgnored();
  }

  /** Whether no {@link Call} spans its calls, since someone replaced the invocation handler. */
  public boolean isUnscoped() {
    BuilderParts builder = parts;
    return builder != null && builder.isUnscoped();
  }

  /** Whether any of its calls has had text that needed {@linkplain Shields shielding}. */
  public boolean hasShielded() {
    return shielded;
  }

  public void setShielded() {
    shielded = true;
  }

  void belongsTo(BuilderParts builder) {
    parts = builder;
  }

  public BodyParameters parameters() {
    return parameters;
  }

  /** Whether the user's encoder gets a body of this type as it is, before any codec is asked. */
  public boolean leavesTo(UserEncoder user, Type bodyType) {
    return parameters.isAllArguments(bodyType)
        ? leavesArgumentsTo(user)
        : settings.excludes(bodyType);
  }

  boolean leavesArgumentsTo(UserEncoder user) {
    return user.takesArguments()
        || method == null
        || !LiftingContract.isAnnotated(method.targetType(), method.method());
  }

  /** The codec for a body. Null leaves it to the user's encoder, if there is one. */
  public @Nullable WriteRoute route(
      Object value, Type declaredType, @Nullable MediaType wanted, @Nullable UserEncoder user) {
    WriteRoute route = lastRoute;
    if (route == null || !route.answers(value.getClass(), declaredType, wanted)) {
      route = WriteRoute.find(settings.formats(), value, declaredType, wanted, user != null);
      lastRoute = route;
    }
    return route;
  }

  /**
   * Whether the user's decoder gets this reply.
   *
   * @param absent whether the status or the verb says that the reply holds no value
   */
  public boolean leavesTo(UserDecoder user, Response response, Type type, boolean absent) {
    Type wanted = Optionals.contentType(type);
    if (leavesWhole(user, type)) {
      return true;
    }
    if (ReturnTypes.isRaw(Generics.raw(wanted)) || readsEvents(wanted)) {
      return false;
    }
    MediaType labelled = absent ? null : Headers.mediaType(response.headers());
    Type asked = ReturnTypes.forCodec(wanted);
    return ReadRoute.find(settings.formats(), response, labelled, asked, true) == null;
  }

  /** Whether the core reads a reply of this type as events, whatever its label. */
  public boolean readsEvents(Type type) {
    return ReturnTypes.holdsEvents(type)
        || (ReturnTypes.isLazy(Generics.raw(type)) && Resend.annotationOf(method) != null);
  }

  /** Whether the type is the user's decoder's, whatever the reply. */
  boolean leavesWhole(UserDecoder user, Type type) {
    return settings.excludes(type)
        || settings.excludes(Optionals.contentType(type))
        || user.unwraps(type);
  }

  /** Whether some argument could be one that {@link #streams}. */
  boolean mayStream() {
    return !settings.buffersBodies()
        && parameters.list().stream().anyMatch(each -> settings.binaries().mayStream(each.type()));
  }

  /** Whether a payload goes from its source to the connection, and not into Feign's array. */
  public boolean streams(Payload payload) {
    BuilderParts builder = parts;
    boolean isSentAgain = Resend.annotationOf(method) != null;
    if (settings.buffersBodies() || isSentAgain || (builder != null && builder.lacksClient())) {
      return false;
    }
    PayloadSource source = PayloadSource.of(payload);
    long limit = bodyLimit();
    long largest = source.isInMemory() ? limit : Math.min(limit, RequestBodies.LARGEST_BUFFERED);
    return !(source instanceof PayloadSource.Bytes)
        && (payload.length() < 0 || payload.length() > largest);
  }

  public long bodyLimit() {
    return settings.limit(Limit.BODY_BYTES);
  }

  /** How the body of a reply with this status reaches the caller. */
  public ReplyBody.Use replyUse(int status) {
    if (returnsResponse) {
      return ReplyBody.Use.RAW;
    }
    return returnsStreamed && status / 100 == 2 ? ReplyBody.Use.STREAMED : ReplyBody.Use.EAGER;
  }

  /**
   * The Content-Type that a header asks for. JAX-RS may list several, of which the first that a
   * codec takes counts. Null for a range.
   *
   * @throws IllegalArgumentException if it is malformed
   */
  public @Nullable MediaType declaredType(String header) {
    MediaType declared;
    if (isList(header)) {
      List<MediaType> listed = Stream.of(header.split(",")).map(MediaType::parse).toList();
      declared =
          listed.stream().filter(settings.formats()::anyTakes).findFirst().orElse(listed.get(0));
    } else {
      declared = MediaType.parse(header);
    }
    return MediaTypes.isRange(declared) ? null : declared;
  }

  public static boolean isList(String header) {
    return header.indexOf(',') > 0 && header.indexOf('"') < 0;
  }

  /** The values of the Content-Type in one of the method's templates. */
  public List<String> contentTypesIn(RequestTemplate template) {
    return typeHeader.in(template);
  }

  /** Has arguments replaced before Feign fills in its templates. */
  public void rewriteArguments(ArgumentRewrite rewrite) {
    this.rewrite = rewrite;
  }

  /** What replaces the argument at each index. Ask once every contract has had its say. */
  public Map<Integer, UnaryOperator<@Nullable Object>> replacements() {
    Map<Integer, UnaryOperator<@Nullable Object>> known = replacements;
    if (known == null) {
      known = rewrite.replacements();
      replacements = known;
    }
    return known;
  }
}
