package dev.bodywork.internal.reply;

import dev.bodywork.BodyCodec;
import dev.bodywork.Limit;
import dev.bodywork.MediaType;
import dev.bodywork.internal.feign.Resend;
import dev.bodywork.internal.format.EventData;
import dev.bodywork.internal.format.Formats;
import dev.bodywork.internal.io.ArrayInput;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Introspection;
import feign.RequestTemplate;
import feign.Response;
import feign.codec.ErrorDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sets up the reading of one reply as events, whose data goes to the JSON codec for its type. */
record EventReplies(RoutingDecoder decoder, Response response) implements EventData.Json {

  static boolean resumes(Response response) {
    RequestTemplate template = response.request().requestTemplate();
    return template != null && Resend.annotationOf(template.methodMetadata()) != null;
  }

  Elements elements(InputStream body, Type type, boolean resumes) throws IOException {
    long limit = decoder.settings().limit(Limit.BODY_BYTES);
    Resend resend = Resend.of(response);
    ErrorDecoder errors = decoder.errorDecoder().get();
    Reconnection reconnection =
        resumes && resend != null && errors != null
            ? new Reconnection(resend, errors, limit)
            : null;
    if (resumes && reconnection == null) {
      body.close();
      throw new IOException("@Reconnect needs the Codecs to be added as a capability");
    }
    EventConnection first = new EventConnection(response, body, limit, null);
    return new EventElements(first, type, new EventData(this), reconnection);
  }

  @Override
  public @Nullable Object read(byte[] utf8, Type type) throws IOException {
    Formats formats = decoder.settings().formats();
    BodyCodec codec = formats.reader(type, MediaType.JSON);
    if (codec == null) {
      throw new IOException(
          "no codec reads %s. %s".formatted(Generics.name(type), formats.advice(MediaType.JSON)));
    }
    return codec.read(
        decoder.values().content(response, MediaType.JSON, new ArrayInput(utf8), null), type);
  }

  @Override
  public @Nullable Map<String, Type> namesRead(Type type) {
    BodyCodec codec = decoder.settings().formats().reader(type, MediaType.JSON);
    Introspection introspection = codec == null ? null : Introspection.of(codec);
    return introspection == null ? null : introspection.namesRead(type);
  }
}
