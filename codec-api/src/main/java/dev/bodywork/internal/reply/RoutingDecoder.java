package dev.bodywork.internal.reply;

import dev.bodywork.internal.feign.ReplyBody;
import dev.bodywork.internal.format.Settings;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Optionals;
import dev.bodywork.internal.plan.MethodPlan;
import dev.bodywork.internal.plan.UserDecoder;
import feign.Request;
import feign.Response;
import feign.codec.Decoder;
import feign.codec.ErrorDecoder;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hands a reply to whom its method's plan names: the core and its codecs, or the user's decoder.
 *
 * @param errorDecoder gives the builder's, once the client is built
 */
public record RoutingDecoder(
    Settings settings,
    ReadValues values,
    @Nullable UserDecoder userDecoder,
    Supplier<@Nullable ErrorDecoder> errorDecoder)
    implements Decoder {

  @Override
  public @Nullable Object decode(Response logged, Type type) throws IOException {
    Response response = ReplyBody.restore(logged);
    int status = response.status();
    boolean head = response.request().httpMethod() == Request.HttpMethod.HEAD;
    boolean absent = head || status == 204 || status == 205 || status == 404;
    if (userDecoder != null
        && MethodPlan.of(response.request(), settings)
            .leavesTo(userDecoder, response, type, absent)) {
      return userDecoder.decoder().decode(response, type);
    }
    return read(response, type, absent, true);
  }

  /** Reads the body whatever the status, and leaves nothing open. */
  public @Nullable Object readPart(Response response, Type type) {
    return read(response, type, false, false);
  }

  private @Nullable Object read(Response reply, Type type, boolean absent, boolean mayStayOpen) {
    Response response = absent ? reply : ReplyRepair.inflatedIfCoded(reply);
    Type wanted = Optionals.contentType(type);
    boolean optional = Generics.raw(type) == Optional.class;
    ReplyReader reader = new ReplyReader(this, response, wanted, mayStayOpen);
    try {
      Object value = absent ? ReplyReader.EMPTY : reader.read(optional);
      if (optional) {
        return value == ReplyReader.EMPTY ? Optional.empty() : Optional.ofNullable(value);
      }
      return reader.orEmptyValue(value);
    } finally {
      reader.release();
    }
  }
}
