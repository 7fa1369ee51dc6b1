package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.BEANS;
import static dev.bodywork.tck.Feature.DATES;
import static dev.bodywork.tck.Feature.GENERICS;
import static dev.bodywork.tck.Feature.LISTS;
import static dev.bodywork.tck.Feature.MAPS;
import static dev.bodywork.tck.Feature.NESTING;
import static dev.bodywork.tck.Feature.OPTIONALS;
import static dev.bodywork.tck.Feature.RECORDS;
import static dev.bodywork.tck.Feature.SCALARS;
import static dev.bodywork.tck.Feature.UNKNOWN_PROPERTIES;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.cbor.CBORFactory;
import dev.bodywork.BodyCodec;
import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;

/** A binary format passes the common rules. */
class BinaryFormatTckTest extends CodecTck {
  @Override
  protected Candidate candidate() {
    return Candidate.of(new Cbor())
        .supporting(
            RECORDS,
            BEANS,
            LISTS,
            MAPS,
            NESTING,
            GENERICS,
            SCALARS,
            DATES,
            OPTIONALS,
            UNKNOWN_PROPERTIES)
        .withReference(new UntypedCbor());
  }

  static final class Cbor implements BodyCodec {
    private final ObjectMapper mapper = SoundJson.mapper(new CBORFactory());

    @Override
    public List<MediaType> mediaTypes() {
      return List.of(MediaType.parse("application/cbor"));
    }

    @Override
    public Payload write(Object value, Type type, WriteContext context) throws IOException {
      return Payload.of(mapper.writeValueAsBytes(value), context.mediaType());
    }

    @Override
    public Object read(Content content, Type type) throws IOException {
      return mapper.readValue(content.stream(), mapper.constructType(type));
    }
  }

  static final class UntypedCbor implements Reference {
    private final ObjectMapper mapper = new ObjectMapper(new CBORFactory());

    @Override
    public byte[] write(Object tree) throws IOException {
      return mapper.writeValueAsBytes(tree);
    }

    @Override
    public Object parse(byte[] body) throws IOException {
      return mapper.readValue(body, Object.class);
    }
  }
}
