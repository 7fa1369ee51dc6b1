package dev.bodywork.formats;

import static java.util.Objects.requireNonNull;

import dev.bodywork.ForwardingCodec;
import dev.bodywork.json.internal.jackson3.Defaults;
import java.util.function.IntFunction;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.dataformat.cbor.CBORFactory;
import tools.jackson.dataformat.cbor.CBORMapper;
import tools.jackson.dataformat.cbor.CBORReadFeature;
import tools.jackson.dataformat.cbor.CBORWriteFeature;

/** CBOR, as {@code application/cbor} and {@code +cbor}. Thread-safe. */
public final class CborCodec extends ForwardingCodec {
  /** A codec with the {@link #defaults()}. */
  public CborCodec() {
    this(depth -> new Limited(defaults().build(), depth));
  }

  /** A codec that follows the mapper's settings. */
  public CborCodec(CBORMapper mapper) {
    this(depth -> new Limited(mapper, depth));
    requireNonNull(mapper, "mapper");
  }

  private CborCodec(IntFunction<MapperBuilder<?, ?>> mapperOfDepth) {
    super(new Format(mapperOfDepth, "application/cbor", "*/*+cbor"));
  }

  /** A new builder with the settings of Bodywork's JSON codecs. */
  public static CBORMapper.Builder defaults() {
    return Defaults.apply(
        CBORMapper.builder(
            CBORFactory.builder()
                .streamReadConstraints(Defaults.ANY_LENGTH)
                .enable(CBORReadFeature.DECODE_USING_STANDARD_NEGATIVE_BIGINT_ENCODING)
                .enable(CBORWriteFeature.ENCODE_USING_STANDARD_NEGATIVE_BIGINT_ENCODING)
                .build()));
  }

  private static final class Limited extends CBORMapper.Builder {
    Limited(CBORMapper mapper, int depth) {
      super(new StateImpl(mapper.rebuild()));
      CBORFactory factory = mapper.tokenStreamFactory();
      _streamFactory = Format.limit(factory.rebuild(), factory, depth).build();
    }
  }
}
