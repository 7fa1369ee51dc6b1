package dev.bodywork.formats;

import static java.util.Objects.requireNonNull;

import dev.bodywork.ForwardingCodec;
import dev.bodywork.json.internal.jackson3.Defaults;
import java.util.function.IntFunction;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.dataformat.csv.CsvFactory;
import tools.jackson.dataformat.csv.CsvMapper;

/**
 * CSV, as {@code text/csv} and {@code text/tab-separated-values}. A row is a record, bean or map,
 * bound by the header, and a {@code Stream} of rows is lazy in both directions. Thread-safe.
 */
public final class CsvCodec extends ForwardingCodec {
  private final IntFunction<MapperBuilder<?, ?>> mapperOfDepth;

  /** A codec with the {@link #defaults()}. */
  public CsvCodec() {
    this(depth -> new Limited(defaults().build(), depth), false);
  }

  /** A codec that follows the mapper's settings. */
  public CsvCodec(CsvMapper mapper) {
    this(depth -> new Limited(mapper, depth), false);
    requireNonNull(mapper, "mapper");
  }

  private CsvCodec(IntFunction<MapperBuilder<?, ?>> mapperOfDepth, boolean guardsFormulas) {
    super(new CsvFormat(mapperOfDepth, guardsFormulas));
    this.mapperOfDepth = mapperOfDepth;
  }

  /** A new builder with the settings of Bodywork's JSON codecs. */
  public static CsvMapper.Builder defaults() {
    return Defaults.apply(
        CsvMapper.builder(CsvFactory.builder().streamReadConstraints(Defaults.ANY_LENGTH).build()));
  }

  /**
   * A codec like this one that writes an apostrophe before each cell that a spreadsheet would run
   * as a formula.
   */
  public CsvCodec withFormulaGuard() {
    return new CsvCodec(mapperOfDepth, true);
  }

  private static final class Limited extends CsvMapper.Builder {
    Limited(CsvMapper mapper, int depth) {
      super(new StateImpl(mapper.rebuild()));
      CsvFactory factory = mapper.tokenStreamFactory();
      _streamFactory = Format.limit(factory.rebuild(), factory, depth).build();
    }
  }
}
