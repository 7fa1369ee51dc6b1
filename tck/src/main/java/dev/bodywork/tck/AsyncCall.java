package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.RECORDS;

import dev.bodywork.Codecs;
import dev.bodywork.tck.internal.value.Samples.Note;
import dev.bodywork.tck.internal.value.Samples.NoteBean;
import feign.AsyncFeign;
import feign.RequestLine;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A call through {@link AsyncFeign}, whose result type is named only by a subinterface. */
final class AsyncCall {
  private AsyncCall() {}

  interface Source<T> {
    @RequestLine("GET /samples")
    CompletableFuture<T> fetch();
  }

  interface Records extends Source<Note> {}

  interface Beans extends Source<NoteBean> {}

  static @Nullable Object fetchNote(Candidate candidate, Reply reply) {
    Class<? extends Source<?>> api = candidate.has(RECORDS) ? Records.class : Beans.class;
    AsyncFeign.AsyncBuilder<Object> builder = AsyncFeign.builder();
    builder.client(
        (request, options, context) -> CompletableFuture.supplyAsync(() -> reply.to(request)));
    Source<?> source = candidate.coders().install(builder, Codecs.builder()).target(api, Wire.URL);
    return source.fetch().join();
  }
}
