package dev.bodywork.formats;

import static java.util.Objects.requireNonNull;

import dev.bodywork.ForwardingCodec;
import dev.bodywork.json.internal.jackson3.Defaults;
import java.util.function.IntFunction;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.dataformat.smile.SmileFactory;
import tools.jackson.dataformat.smile.SmileMapper;

/** Smile, as {@code application/x-jackson-smile}. Thread-safe. */
public final class SmileCodec extends ForwardingCodec {
  /** A codec with the {@link #defaults()}. */
  public SmileCodec() {
    this(depth -> new Limited(defaults().build(), depth));
  }

  /** A codec that follows the mapper's settings. */
  public SmileCodec(SmileMapper mapper) {
    this(depth -> new Limited(mapper, depth));
    requireNonNull(mapper, "mapper");
  }

  private SmileCodec(IntFunction<MapperBuilder<?, ?>> mapperOfDepth) {
    super(
        new Format(
            mapperOfDepth,
            "application/x-jackson-smile",
            "application/smile",
            "*/*+smile",
            "*/*+x-jackson-smile"));
  }

  /** A new builder with the settings of Bodywork's JSON codecs. */
  public static SmileMapper.Builder defaults() {
    return Defaults.apply(
        SmileMapper.builder(
            SmileFactory.builder().streamReadConstraints(Defaults.ANY_LENGTH).build()));
  }

  private static final class Limited extends SmileMapper.Builder {
    Limited(SmileMapper mapper, int depth) {
      super(new StateImpl(mapper.rebuild()));
      SmileFactory factory = mapper.tokenStreamFactory();
      _streamFactory = Format.limit(factory.rebuild(), factory, depth).build();
    }
  }
}
