package dev.bodywork.formats;

import static java.util.Objects.requireNonNull;

import dev.bodywork.ForwardingCodec;
import dev.bodywork.json.internal.jackson3.Defaults;
import java.util.List;
import java.util.function.IntFunction;
import tools.jackson.core.Base64Variants;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.type.LogicalType;
import tools.jackson.dataformat.xml.XmlFactory;
import tools.jackson.dataformat.xml.XmlMapper;

/**
 * XML with records, lists and maps, as {@code application/xml}, {@code text/xml} and {@code +xml}.
 * If discovered, it gets the types that JAXB leaves. A reply that has a DTD is refused.
 * Thread-safe.
 */
public final class XmlCodec extends ForwardingCodec {
  /** A codec with the {@link #defaults()}. */
  public XmlCodec() {
    this(depth -> new Limited(defaults().build(), depth));
  }

  /** A codec that follows the mapper's settings. */
  public XmlCodec(XmlMapper mapper) {
    this(depth -> new Limited(mapper, depth));
    requireNonNull(mapper, "mapper");
  }

  private XmlCodec(IntFunction<MapperBuilder<?, ?>> mapperOfDepth) {
    super(new XmlFormat(mapperOfDepth));
  }

  /** A new builder with the settings of Bodywork's JSON codecs. */
  public static XmlMapper.Builder defaults() {
    XmlMapper.Builder builder =
        Defaults.apply(
                XmlMapper.builder(
                    XmlFactory.builder().streamReadConstraints(Defaults.ANY_LENGTH).build()))
            .defaultBase64Variant(Base64Variants.MIME_NO_LINEFEEDS);
    for (LogicalType type :
        List.of(LogicalType.Integer, LogicalType.Float, LogicalType.Boolean, LogicalType.Enum)) {
      builder.withCoercionConfig(
          type, rules -> rules.setCoercion(CoercionInputShape.EmptyString, CoercionAction.AsNull));
    }
    return builder;
  }

  /** Only a mapper's subclass can name the state that a builder starts from. */
  @SuppressWarnings("serial")
  private static final class State extends XmlMapper {
    static XmlBuilderState of(XmlMapper mapper) {
      return new XmlBuilderState(mapper.rebuild());
    }
  }

  private static final class Limited extends XmlMapper.Builder {
    Limited(XmlMapper mapper, int depth) {
      super(State.of(mapper));
      XmlFactory factory = mapper.tokenStreamFactory();
      _streamFactory = XmlFormat.harden(Format.limit(factory.rebuild(), factory, depth));
    }
  }
}
