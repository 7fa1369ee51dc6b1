package dev.bodywork.tck;

import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import dev.bodywork.tck.Declaration.Api;
import dev.bodywork.tck.internal.value.Shown;
import feign.CollectionFormat;
import feign.Feign;
import feign.FeignException;
import feign.Request;
import feign.Retryer;
import feign.Types;
import feign.codec.EncodeException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * One method of a real Feign client, and what a rule expects of calling it. The client is built at
 * the first call; after that only the body and the reply can change. For one thread.
 */
final class Call {
  /** Ends a stream that would never end. */
  private static final int MOST_ELEMENTS = 1_000_000;

  private final Candidate candidate;
  private final Declaration declaration = new Declaration();
  private final Wire wire = new Wire();
  private final Codecs.Builder codecs = Codecs.builder();
  private @Nullable Object body;
  private List<@Nullable Object> fields = List.of();
  private @Nullable Reply reply;
  private @Nullable String server;
  private @Nullable String description;
  private boolean alone;
  private boolean retries;
  private @Nullable Api api;

  Call(Candidate candidate) {
    this.candidate = candidate;
    declaration.contentType = candidate.mediaType().toString();
  }

  Call body(Object value, Type type) {
    requireEncoder();
    body = value;
    declaration.bodyType = type;
    return this;
  }

  /** Adds a {@code @Param} that is bound to no part of the URL. */
  Call field(String name, @Nullable Object value) {
    requireEncoder();
    declaration.fieldNames =
        Stream.concat(declaration.fieldNames.stream(), Stream.of(name)).toList();
    fields = new ArrayList<>(fields);
    fields.add(value);
    return this;
  }

  Call declaring(@Nullable Object contentType) {
    declaration.contentType = contentType == null ? null : contentType.toString();
    return this;
  }

  Call joining(CollectionFormat format) {
    declaration.collectionFormat = format;
    return this;
  }

  Call asGet() {
    declaration.verb = Request.HttpMethod.GET;
    return this;
  }

  Call answered(Reply reply, Type returnType) {
    Trial.skipUnless(candidate.coders().decoder() != null, "the candidate has no decoder.");
    this.reply = reply;
    wire.answer(reply);
    declaration.returnType = returnType;
    return this;
  }

  Call limit(Limit limit, long value) {
    codecs.limit(limit, value);
    return this;
  }

  /** With the codec as Feign's encoder and decoder, and no capability. */
  Call alone() {
    alone = true;
    return this;
  }

  Call retrying() {
    retries = true;
    return this;
  }

  /** Through Feign's stock client, to a real server. */
  Call to(String url) {
    server = url;
    return this;
  }

  /** For an input that cannot be shown. */
  Call described(String description) {
    this.description = description;
    return this;
  }

  Wire wire() {
    return wire;
  }

  /** Makes the call, and lets its exception through. */
  @Nullable Object attempt() {
    if (api == null) {
      api = build();
    }
    wire.requests().clear();
    if (body != null) {
      return api.send(body instanceof List<?> list ? asDeclared(list) : body);
    }
    @Nullable Object[] padded = Arrays.copyOf(fields.toArray(), Declaration.MOST_FIELDS);
    return fields.isEmpty() ? api.fetch() : api.submit(padded[0], padded[1], padded[2]);
  }

  /** The result of a call that must succeed. */
  @Nullable Object result(String expected) {
    try {
      return attempt();
    } catch (RuntimeException | StackOverflowError e) {
      boolean proper =
          reply == null
              ? e instanceof EncodeException && wire.requests().isEmpty()
              : e instanceof FeignException;
      throw proper ? Violation.refusal(this, expected, e) : Violation.thrown(this, expected, e);
    }
  }

  /** As {@link #result}, with the elements of a stream or an iterator in a list. */
  @Nullable Object wholeResult() {
    Object result = result("the value");
    try {
      if (result instanceof Iterator<?> iterator) {
        result = StreamSupport.stream(Spliterators.spliteratorUnknownSize(iterator, 0), false);
      }
      return result instanceof Stream<?> stream ? stream.limit(MOST_ELEMENTS).toList() : result;
    } catch (RuntimeException e) {
      throw Violation.refusal(this, "every element", e);
    }
  }

  /** The exception of a call that may succeed or fail. */
  Optional<FeignException> failure() {
    try {
      attempt();
      return Optional.empty();
    } catch (FeignException e) {
      return Optional.of(e);
    }
  }

  void givesOrFails(Object expected) {
    Object result;
    try {
      result = attempt();
    } catch (FeignException refused) {
      return;
    }
    Violation.unlessEqual(this, expected, result);
  }

  /** The call must fail with an {@link EncodeException}, and no whole request be sent. */
  void refuses() {
    fails(EncodeException.class);
    Violation.unlessEqual(this, List.of(), wire.requests());
  }

  void gives(@Nullable Object expected) {
    Violation.unlessEqual(this, expected, result(Shown.value(expected)));
  }

  /** The request of a call that must succeed. */
  Sent sent() {
    result("a request");
    return wire.requests().get(wire.requests().size() - 1);
  }

  void sends(String expected) {
    Violation.unlessEqual(this, expected, sent().raw());
  }

  /** The request, or nothing if the call failed with an {@link EncodeException}. */
  Optional<Sent> sentUnlessRefused() {
    try {
      return Optional.of(sent());
    } catch (Violation violation) {
      if (violation.isRefusal()) {
        return Optional.empty();
      }
      throw violation;
    }
  }

  <T extends RuntimeException> T fails(Class<T> type) {
    String expected = "it throws " + type.getSimpleName();
    Object result;
    try {
      result = attempt();
    } catch (RuntimeException | StackOverflowError e) {
      if (type.isInstance(e)) {
        return type.cast(e);
      }
      throw Violation.thrown(this, expected, e);
    }
    String actual =
        reply == null ? "it sent " + wire.requests() : "it returned " + Shown.value(result);
    throw new Violation(this, expected, actual, null);
  }

  /** The call must fail for the given limit. */
  void failsAt(Limit limit) {
    RuntimeException failure = fails(FeignException.class);
    boolean named =
        Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
            .anyMatch(cause -> cause instanceof LimitException past && past.limit() == limit);
    Violation.unless(named, this, "a LimitException for " + limit + " among the causes", failure);
  }

  private Object asDeclared(List<?> list) {
    Class<?> declared = Types.getRawType(declaration.bodyType);
    if (declared == Stream.class) {
      return list.stream();
    }
    return declared == Iterator.class ? list.iterator() : list;
  }

  private void requireEncoder() {
    Trial.skipUnless(candidate.coders().encoder() != null, "the candidate has no encoder.");
  }

  private Api build() {
    Coders coders = candidate.coders();
    boolean plain = alone || coders.codec() == null;
    Feign.Builder builder =
        plain ? coders.installAlone(Feign.builder()) : coders.install(Feign.builder(), codecs);
    builder.contract(declaration).dismiss404();
    if (!retries) {
      builder.retryer(Retryer.NEVER_RETRY);
    }
    Class<?> returned = Types.getRawType(declaration.returnType);
    if (plain && (returned == Stream.class || returned == Iterator.class)) {
      builder.doNotCloseAfterDecode();
    }
    if (server != null) {
      return builder.target(Api.class, server);
    }
    return builder.client(plain ? wire.plain() : wire.streaming()).target(Api.class, Wire.URL);
  }

  @Override
  public String toString() {
    if (description != null) {
      return description;
    }
    List<String> steps = new ArrayList<>();
    if (body != null) {
      steps.add(declaration.verb + " " + Shown.value(body));
    }
    for (int i = 0; i < fields.size(); i++) {
      steps.add(
          "@Param("
              + Shown.value(declaration.fieldNames.get(i))
              + ") "
              + Shown.value(fields.get(i)));
    }
    if (!steps.isEmpty()) {
      steps.add(
          declaration.contentType == null ? "no Content-Type" : "as " + declaration.contentType);
    }
    if (declaration.collectionFormat != null) {
      steps.add("CollectionFormat." + declaration.collectionFormat);
    }
    if (reply != null) {
      String type =
          declaration.returnType.getTypeName().replaceAll("([a-z]+\\.)+(\\w*Samples\\$)?", "");
      steps.add("reading " + type + " from " + reply);
    }
    return String.join(", ", steps);
  }
}
