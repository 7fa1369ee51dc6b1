package dev.bodywork.multipart;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import java.lang.reflect.Type;
import java.util.List;
import org.junit.jupiter.api.Test;

class ClaimedPartTest extends MultipartClientTest {
  record Message(int id) {}

  record Other(int id) {}

  static final class MessageCodec implements BodyCodec {
    @Override
    public List<MediaType> mediaTypes() {
      return List.of(MediaType.parse("application/x-message"));
    }

    @Override
    public Precedence precedence() {
      return Precedence.FIRST;
    }

    @Override
    public boolean canWrite(Type type, MediaType mediaType) {
      return type == Message.class;
    }

    @Override
    public Payload write(Object value, Type type, WriteContext context) {
      return Payload.of("#" + ((Message) value).id(), context.mediaType());
    }

    @Override
    public Object read(Content content, Type type) {
      throw new UnsupportedOperationException();
    }
  }

  @Test
  void aCodecThatComesFirstWritesThePartsOfItsOwnTypes() {
    client(Fixed.class, Codecs.builder().add(new StubJsonCodec()).add(new MessageCodec()))
        .form(map("a", new Message(1), "b", new Other(2)));

    assertThat(received())
        .containsSubsequence(
            "Content-Type: application/x-message",
            "\n\n#1\n",
            "application/json",
            "json:Other[id=2]");
  }
}
