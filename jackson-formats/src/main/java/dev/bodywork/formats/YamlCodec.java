package dev.bodywork.formats;

import static java.util.Objects.requireNonNull;

import dev.bodywork.ForwardingCodec;
import dev.bodywork.json.internal.jackson3.Defaults;
import java.util.function.IntFunction;
import org.snakeyaml.engine.v2.api.LoadSettings;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.dataformat.yaml.YAMLFactory;
import tools.jackson.dataformat.yaml.YAMLMapper;
import tools.jackson.dataformat.yaml.YAMLWriteFeature;

/** YAML, as {@code application/yaml}, its older names and {@code +yaml}. Thread-safe. */
public final class YamlCodec extends ForwardingCodec {
  /** A codec with the {@link #defaults()}. */
  public YamlCodec() {
    this(depth -> new Limited(defaults().build(), depth));
  }

  /** A codec that follows the mapper's settings. */
  public YamlCodec(YAMLMapper mapper) {
    this(depth -> new Limited(mapper, depth));
    requireNonNull(mapper, "mapper");
  }

  private YamlCodec(IntFunction<MapperBuilder<?, ?>> mapperOfDepth) {
    super(new YamlFormat(mapperOfDepth));
  }

  /** A new builder with the settings of Bodywork's JSON codecs. */
  public static YAMLMapper.Builder defaults() {
    LoadSettings settings =
        LoadSettings.builder()
            .setSchema(new YamlFormat.Schema())
            .setCodePointLimit(Integer.MAX_VALUE)
            .setBufferSize(8192)
            .build();
    return Defaults.apply(
        YAMLMapper.builder(
            YAMLFactory.builder()
                .streamReadConstraints(Defaults.ANY_LENGTH)
                .loadSettings(settings)
                .disable(YAMLWriteFeature.SPLIT_LINES, YAMLWriteFeature.WRITE_DOC_START_MARKER)
                .build()));
  }

  private static final class Limited extends YAMLMapper.Builder {
    Limited(YAMLMapper mapper, int depth) {
      super(new StateImpl(mapper.rebuild()));
      YAMLFactory factory = mapper.tokenStreamFactory();
      _streamFactory = new YamlFormat.Factory(Format.limit(factory.rebuild(), factory, depth));
    }
  }
}
