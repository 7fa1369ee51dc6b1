package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.BEANS;
import static dev.bodywork.tck.Feature.RECORDS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bodywork.BodyCodec;
import dev.bodywork.MediaType;
import dev.bodywork.tck.Carrier.Leg;
import dev.bodywork.tck.internal.format.Oracle;
import dev.bodywork.tck.internal.format.Whim;
import dev.bodywork.tck.internal.value.Generator;
import dev.bodywork.tck.internal.value.Samples.Note;
import dev.bodywork.tck.internal.value.Samples.NoteBean;
import dev.bodywork.tck.internal.value.Trees;
import feign.Types;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.opentest4j.TestAbortedException;

/**
 * One rule's dealings with a candidate: the samples in its shape, and the checks that rules share.
 */
final class Trial implements AutoCloseable {
  private final Candidate candidate;
  private final List<Path> files = new ArrayList<>();
  private volatile @Nullable Call latest;

  private final long seed;
  private final AtomicInteger draws = new AtomicInteger();
  private volatile @Nullable Defaults defaults;
  private volatile boolean seeded;
  private volatile boolean checked;
  private volatile boolean passedOver;

  /** Each rule has values of its own, which do not depend on the rules before it. */
  Trial(Candidate candidate, String id) {
    this.candidate = candidate;
    seed = Search.seed() * 1_000_003 + id.hashCode();
  }

  static void skipUnless(boolean applies, String reason) {
    if (!applies) {
      throw new TestAbortedException(reason);
    }
  }

  Candidate candidate() {
    return candidate;
  }

  MediaType mediaType() {
    return candidate.mediaType();
  }

  Oracle oracle() {
    Oracle oracle = candidate.oracle();
    skipUnless(
        oracle != null, "the kit does not know this format; give the candidate a Reference.");
    return requireNonNull(oracle);
  }

  BodyCodec codec() {
    BodyCodec codec = candidate.coders().codec();
    skipUnless(codec != null, "the candidate is not a BodyCodec.");
    return requireNonNull(codec);
  }

  void requireText() {
    skipUnless(candidate.isText(), "a body of this format is not one text in a charset.");
  }

  /** Notes whether one of the rule's several checks applies to the candidate. */
  void checks(boolean applies) {
    if (applies) {
      checked = true;
    } else {
      passedOver = true;
    }
  }

  /** Whether none of them did. */
  boolean wasIdle() {
    return passedOver && !checked;
  }

  boolean wasSeeded() {
    return seeded;
  }

  long seed() {
    seeded = true;
    return seed;
  }

  Random random() {
    return new Random(seed() * 31 + draws.getAndIncrement());
  }

  Generator generator() {
    return new Generator(random());
  }

  List<Object> values(Type type) {
    return generator().values(type, Search.rounds());
  }

  List<Object> valuesWithGaps(Type type) {
    return generator().withGaps().values(type, Search.rounds());
  }

  /** They are restored when the trial ends, even if its rule never does. */
  Defaults defaults() {
    Defaults borrowed = defaults == null ? Defaults.borrow() : defaults;
    defaults = borrowed;
    return borrowed;
  }

  Carrier carrier(Type type) {
    return new Carrier(this, type);
  }

  /** Reading from the oracle, or for want of one from the codec itself. */
  Leg readingLeg() {
    return candidate.oracle() == null ? Leg.ECHO : Leg.READ;
  }

  Class<?> sample(Class<?> record, Class<?> bean) {
    return candidate.has(RECORDS) ? record : bean;
  }

  /** Both, if the candidate declares both. */
  List<Class<?>> samples(Class<?> record, Class<?> bean) {
    return candidate.has(RECORDS) && candidate.has(BEANS)
        ? List.of(record, bean)
        : List.of(sample(record, bean));
  }

  Class<?> noteType() {
    return sample(Note.class, NoteBean.class);
  }

  Object note(@Nullable String text) {
    return note(text, 42);
  }

  Object note(@Nullable String text, long count) {
    return candidate.has(RECORDS)
        ? new Note(text, count, true)
        : new NoteBean().fill(text, count, true);
  }

  List<Object> notes(int count) {
    return IntStream.range(0, count).mapToObj(i -> note("note " + i, i)).toList();
  }

  List<Object> notesOf(List<String> texts) {
    return texts.stream().map(this::note).toList();
  }

  /** In no order, with some repeats, and of uneven length. */
  List<Object> unsortedNotes(int count) {
    return IntStream.range(0, count)
        .map(i -> i * 7_919 % 10_007 / 2)
        .mapToObj(i -> note("é" + i, i))
        .toList();
  }

  /** A container of notes, such as a list. */
  Type notesIn(Class<?> container) {
    return Types.parameterize(container, noteType());
  }

  Call call() {
    Call call = new Call(candidate);
    latest = call;
    return call;
  }

  Call post(Object value) {
    return post(value, value.getClass());
  }

  Call post(Object value, Type type) {
    skipUnless(writable(type), whyNot(candidate.coders().encoder(), "encoder", "canWrite"));
    return call().body(value, type);
  }

  Call get(Reply reply) {
    return get(reply, noteType());
  }

  Call get(Reply reply, Type type) {
    skipUnless(readable(type), whyNot(candidate.coders().decoder(), "decoder", "canRead"));
    return call().answered(reply, type);
  }

  /** A 200 with this text in UTF-8, under the candidate's media type. */
  Reply text(String body) {
    return new Reply(mediaType(), body.getBytes(UTF_8));
  }

  Reply reply(Object tree, Whim whim) throws IOException {
    return new Reply(oracle().label(mediaType()), oracle().write(tree, whim));
  }

  Reply replyOf(Object value) throws IOException {
    return replyOf(value, value.getClass());
  }

  /** A reply that holds the value: by the oracle, or for want of one by the codec itself. */
  Reply replyOf(Object value, Type type) throws IOException {
    if (candidate.oracle() != null || candidate.coders().encoder() == null) {
      return reply(Trees.of(value), Whim.NONE);
    }
    Sent sent = post(value, type).sent();
    return new Reply(sent.label(), sent.body());
  }

  /** The tree that the oracle reads from a request. */
  Object parsed(Object input, Sent sent) {
    Oracle oracle = oracle();
    try {
      return oracle.parse(sent.body(), sent.label());
    } catch (IOException | RuntimeException e) {
      String actual = "the kit's parser says \"" + e.getMessage() + "\" of " + sent;
      throw new Violation(input, "a well-formed body", actual, e);
    }
  }

  /** What a server reads from a request: by the oracle, or for want of one by the codec itself. */
  Map<String, List<String>> received(Call call, Sent sent, Type type) {
    if (candidate.oracle() != null || !readable(type)) {
      return Trees.flat(parsed(call, sent));
    }
    Object value = get(new Reply(sent.label(), sent.body()), type).result("what was written");
    return value == null ? Map.of() : Trees.flat(Trees.of(value));
  }

  void holds(Call call, Sent sent, Object value, Type type) {
    Violation.unlessEqual(call, Trees.flat(Trees.of(value)), received(call, sent, type));
  }

  void writes(Call call, Object value, Type type) {
    holds(call, call.sent(), value, type);
  }

  /** The value may be refused, but never changed. */
  void writesOrRefuses(Call call, Object value) {
    call.sentUnlessRefused().ifPresent(sent -> holds(call, sent, value, value.getClass()));
  }

  void carries(Object value) throws IOException {
    carries(value, value.getClass());
  }

  /** Checks each direction that the candidate has for the type. */
  void carries(Object value, Type type) throws IOException {
    skipUnless(writable(type) || readable(type), "canWrite and canRead are false for the sample.");
    if (writable(type)) {
      writes(post(value, type), value, type);
    }
    if (readable(type)) {
      get(replyOf(value, type), type).gives(value);
    }
  }

  /** A file in a folder of its own, which goes when the trial ends. */
  Path file(String name, byte[] content) throws IOException {
    Path folder = Files.createTempDirectory("bodywork-tck");
    Path file = folder.resolve(name);
    files.addAll(List.of(file, folder));
    return Files.write(file, content);
  }

  boolean writable(Type type) {
    BodyCodec codec = candidate.coders().codec();
    return codec == null ? candidate.coders().encoder() != null : codec.canWrite(type, mediaType());
  }

  boolean readable(Type type) {
    BodyCodec codec = candidate.coders().codec();
    if (codec == null) {
      return candidate.coders().decoder() != null;
    }
    Oracle oracle = candidate.oracle();
    return codec.canRead(type, oracle == null ? mediaType() : oracle.label(mediaType()));
  }

  private static String whyNot(@Nullable Object coder, String role, String question) {
    return coder == null
        ? "the candidate has no " + role + "."
        : question + " is false for the sample.";
  }

  @Override
  public void close() {
    if (defaults != null) {
      defaults.close();
    }
    try {
      for (Path file : files) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The latest call, as the input of a failure that no check foresaw. */
  @Override
  public String toString() {
    return Objects.toString(latest, "the kit's sample");
  }
}
