/** XML, CBOR, Smile, YAML and CSV on Jackson 3. Require the dataformats that you use. */
module dev.bodywork.formats {
  requires transitive dev.bodywork;
  requires transitive tools.jackson.databind;
  requires dev.bodywork.json;
  requires static java.xml;
  requires static org.codehaus.stax2;
  requires static org.jspecify;
  requires static org.snakeyaml.engine;
  requires static tools.jackson.dataformat.cbor;
  requires static tools.jackson.dataformat.csv;
  requires static tools.jackson.dataformat.smile;
  requires static tools.jackson.dataformat.xml;
  requires static tools.jackson.dataformat.yaml;

  exports dev.bodywork.formats;

  provides dev.bodywork.BodyCodec with
      dev.bodywork.formats.CborCodec,
      dev.bodywork.formats.CsvCodec,
      dev.bodywork.formats.SmileCodec,
      dev.bodywork.formats.XmlCodec,
      dev.bodywork.formats.YamlCodec;
}
