package dev.bodywork.internal.feign;

import feign.Feign;
import feign.Response;
import feign.ResponseMapper;
import feign.codec.Decoder;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The builder's {@code mapAndDecode}, taken apart so that its mapper can go before the codecs too.
 *
 * @param mapper null if there is none, or if Feign's package is not open
 * @param decoder what reads the mapped reply
 */
public record MappedDecoder(@Nullable ResponseMapper mapper, Decoder decoder) implements Decoder {
  public static MappedDecoder of(Decoder builders) {
    if (builders.getClass() == Feign.ResponseMappingDecoder.class
        && held(builders, ResponseMapper.class) instanceof ResponseMapper mapper
        && held(builders, Decoder.class) instanceof Decoder decoder) {
      return new MappedDecoder(mapper, decoder);
    }
    return new MappedDecoder(null, builders);
  }

  /** The same mapper, if any, before another decoder. */
  public Decoder before(Decoder other) {
    return mapper == null ? other : new MappedDecoder(mapper, other);
  }

  @Override
  public @Nullable Object decode(Response logged, Type type) throws IOException {
    Response response = ReplyBody.restore(logged);
    return decoder.decode(mapper == null ? response : mapper.map(response, type), type);
  }

  private static @Nullable Object held(Decoder holder, Class<?> kind) {
    return Wrappers.delegates(holder, List.of(kind)).stream().findFirst().orElse(null);
  }
}
