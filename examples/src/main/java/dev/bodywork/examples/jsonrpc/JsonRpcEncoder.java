package dev.bodywork.examples.jsonrpc;

import dev.bodywork.Argument;
import dev.bodywork.RequestTemplateEncoder;
import dev.bodywork.jackson.JacksonCodec;
import feign.RequestTemplate;
import feign.codec.Encoder;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Sends a call as a JSON-RPC 2.0 request: the method's name, and its arguments by position. */
final class JsonRpcEncoder implements RequestTemplateEncoder {
  private final Encoder json = new JacksonCodec();
  private final AtomicLong ids = new AtomicLong();

  record Call(String jsonrpc, long id, String method, List<?> params) {}

  @Override
  public void encode(List<Argument> arguments, RequestTemplate template) {
    String method = template.methodMetadata().method().getName();
    List<?> params = arguments.stream().map(Argument::value).toList();
    json.encode(new Call("2.0", ids.incrementAndGet(), method, params), Call.class, template);
  }
}
