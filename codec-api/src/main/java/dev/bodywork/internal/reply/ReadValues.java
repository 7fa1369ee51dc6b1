package dev.bodywork.internal.reply;

import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.ProblemDetails;
import dev.bodywork.internal.io.MeteredInput;
import feign.Response;
import java.io.InputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the API's values for a reply, whose constructors are not public. */
public interface ReadValues {
  /** A body for a codec. The meter is null if the body is in memory. */
  Content content(
      Response response, MediaType mediaType, InputStream stream, @Nullable MeteredInput meter);

  ProblemDetails problem(Map<?, ?> members);
}
