package dev.bodywork.formats;

import dev.bodywork.internal.io.Texts;
import dev.bodywork.json.internal.Numbers;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.Base64Variant;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadCapability;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.Version;
import tools.jackson.core.base.ParserMinimalBase;
import tools.jackson.core.util.JacksonFeatureSet;
import tools.jackson.core.util.SimpleStreamReadContext;

/** Shows Jackson a row as an object of strings and nulls. */
final class CsvRowParser extends ParserMinimalBase {
  private static final JacksonFeatureSet<StreamReadCapability> CAPABILITIES =
      DEFAULT_READ_CAPABILITIES.with(StreamReadCapability.UNTYPED_SCALARS);

  private static final int DIGITS_OF_LONG = 18;

  /** A whole number as a column of fractions shows it. Three zeros may be a thousand. */
  private static final Pattern WITH_POINT = Pattern.compile("-?\\d++\\.00?");

  private final String[] names;
  private final @Nullable String[] cells;
  private final SimpleStreamReadContext context =
      SimpleStreamReadContext.createRootContext(null).createChildObjectContext(-1, -1);
  private int column;

  CsvRowParser(List<String> names, ObjectReadContext reading) {
    super(reading);
    this.names = names.stream().map(String::intern).toArray(String[]::new);
    this.cells = new String[names.size()];
  }

  /** Starts a row, and gives the array to fill with its cells. */
  @Nullable String[] start() {
    column = -1;
    _currToken = JsonToken.START_OBJECT;
    return cells;
  }

  @Override
  public @Nullable JsonToken nextToken() {
    if (_currToken == JsonToken.PROPERTY_NAME) {
      _currToken = cells[column] == null ? JsonToken.VALUE_NULL : JsonToken.VALUE_STRING;
      return _currToken;
    }
    do {
      column++;
    } while (column < names.length && names[column].isEmpty() && cells[column] == null);
    JsonToken last = column == names.length ? JsonToken.END_OBJECT : null;
    _currToken = column < names.length ? JsonToken.PROPERTY_NAME : last;
    return _currToken;
  }

  /** Jackson takes far longer over a number that comes as a string. */
  @Override
  public boolean isExpectedNumberIntToken() {
    if (_currToken == JsonToken.VALUE_STRING
        && getString().length() <= DIGITS_OF_LONG
        && (Texts.isInteger(getString()) || WITH_POINT.matcher(getString()).matches())) {
      _currToken = JsonToken.VALUE_NUMBER_INT;
    }
    return _currToken == JsonToken.VALUE_NUMBER_INT;
  }

  @Override
  public @Nullable String currentName() {
    return column >= 0 && column < names.length ? names[column] : null;
  }

  @Override
  public String getString() {
    String text = _currToken != null && _currToken.isScalarValue() ? cells[column] : currentName();
    return text == null ? "" : text;
  }

  @Override
  public byte[] getBinaryValue(Base64Variant variant) {
    return variant.decode(getString());
  }

  @Override
  public JacksonFeatureSet<StreamReadCapability> streamReadCapabilities() {
    return CAPABILITIES;
  }

  @Override
  public char[] getStringCharacters() {
    return getString().toCharArray();
  }

  @Override
  public int getStringLength() {
    return getString().length();
  }

  @Override
  public int getStringOffset() {
    return 0;
  }

  @Override
  public boolean hasStringCharacters() {
    return false;
  }

  @Override
  public @Nullable NumberType getNumberType() {
    return _currToken == JsonToken.VALUE_NUMBER_INT ? NumberType.LONG : null;
  }

  @Override
  public Number getNumberValue() {
    return Numbers.untyped(getString().strip());
  }

  @Override
  public int getIntValue() {
    long value = getLongValue();
    if (value != (int) value) {
      throw new IllegalArgumentException(value + " does not fit the type int");
    }
    return (int) value;
  }

  @Override
  public long getLongValue() {
    return Numbers.toLong(getString().strip()).longValue();
  }

  @Override
  public BigInteger getBigIntegerValue() {
    return new BigInteger(getString().strip());
  }

  @Override
  public float getFloatValue() {
    return getDecimalValue().floatValue();
  }

  @Override
  public double getDoubleValue() {
    return getDecimalValue().doubleValue();
  }

  @Override
  public BigDecimal getDecimalValue() {
    return Numbers.decimal(getString().strip());
  }

  @Override
  public boolean isNaN() {
    return false;
  }

  @Override
  public TokenStreamContext streamReadContext() {
    return context;
  }

  @Override
  public @Nullable Object currentValue() {
    return context.currentValue();
  }

  @Override
  public void assignCurrentValue(Object value) {
    context.assignCurrentValue(value);
  }

  @Override
  public TokenStreamLocation currentLocation() {
    return TokenStreamLocation.NA;
  }

  @Override
  public TokenStreamLocation currentTokenLocation() {
    return TokenStreamLocation.NA;
  }

  @Override
  public Object streamReadInputSource() {
    return cells;
  }

  @Override
  public Version version() {
    return Version.unknownVersion();
  }

  @Override
  protected void _closeInput() {}

  @Override
  protected void _releaseBuffers() {}

  @Override
  protected void _handleEOF() {}
}
