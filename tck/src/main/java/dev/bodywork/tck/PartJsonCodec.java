package dev.bodywork.tck;

import dev.bodywork.BodyCodec;
import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import dev.bodywork.tck.internal.format.JsonOracle;
import dev.bodywork.tck.internal.format.JsonText;
import dev.bodywork.tck.internal.format.Whim;
import dev.bodywork.tck.internal.value.Binder;
import dev.bodywork.tck.internal.value.Trees;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JSON codec beside a multipart codec under test. It takes any sample. */
final class PartJsonCodec implements BodyCodec {
  @Override
  public List<MediaType> mediaTypes() {
    return List.of(MediaType.JSON);
  }

  @Override
  public Payload write(Object value, Type type, WriteContext context) {
    return Payload.of(JsonText.document(Trees.of(value), Whim.NONE), context.mediaType());
  }

  @Override
  public @Nullable Object read(Content content, Type type) throws IOException {
    return Binder.bind(new JsonOracle().parse(content.utf8().readAllBytes(), MediaType.JSON), type);
  }
}
