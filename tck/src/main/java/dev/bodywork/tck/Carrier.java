package dev.bodywork.tck;

import dev.bodywork.tck.internal.format.Whim;
import dev.bodywork.tck.internal.value.Generator;
import dev.bodywork.tck.internal.value.Likeness;
import dev.bodywork.tck.internal.value.Shown;
import dev.bodywork.tck.internal.value.Trees;
import feign.Types;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.opentest4j.TestAbortedException;

/**
 * Takes values of one type through the codec, each way apart, on one client. For one thread.
 *
 * <p>A value that the candidate's own {@link Reference} cannot write and read is beyond the format,
 * and is never held against the codec.
 */
final class Carrier {
  private static final int LONGEST_ECHO = 20_000;

  private final Trial t;
  private final Type type;
  private final Expectation expectation;
  private final Set<Leg> legs = EnumSet.noneOf(Leg.class);
  private final Set<Leg> refusable = EnumSet.noneOf(Leg.class);
  private final Call request;
  private final Call response;
  private Type declared;
  private Server server;
  private boolean whimsical;
  private BiFunction<Call, Sent, Object> parser;

  /** A way through the codec. */
  enum Leg {
    /** The oracle parses what the codec wrote. */
    WRITE,
    /** The codec reads what the oracle wrote. */
    READ,
    /** The codec reads what it wrote. */
    ECHO
  }

  /** Makes the reply that holds a tree. */
  interface Server {
    Reply reply(Object tree, Whim whim) throws IOException;
  }

  Carrier(Trial t, Type type) {
    this.t = t;
    this.type = type;
    declared = type;
    expectation = Expectation.of(t.candidate());
    request = new Call(t.candidate());
    response = new Call(t.candidate());
    server = (tree, whim) -> t.reply(tree, Whim.NONE);
    parser = t::parsed;
    boolean independent = t.candidate().oracle() != null;
    if (independent && t.writable(type)) {
      legs.add(Leg.WRITE);
    }
    if (independent && t.readable(type)) {
      legs.add(Leg.READ);
    }
    if (t.writable(type) && t.readable(type)) {
      legs.add(Leg.ECHO);
    }
  }

  Carrier only(Leg... kept) {
    legs.retainAll(List.of(kept));
    return this;
  }

  /** The call may fail, but never give another value. */
  Carrier orRefused() {
    return orRefusedIf(true, Leg.values());
  }

  Carrier orRefusedIf(boolean condition, Leg... which) {
    if (condition) {
      refusable.addAll(List.of(which));
    }
    return this;
  }

  /** Reads alone, from such replies. */
  Carrier from(Server server) {
    this.server = server;
    whimsical = true;
    return only(Leg.READ);
  }

  /** Writes alone, under this Content-Type. */
  Carrier as(Object contentType) {
    request.declaring(contentType);
    return only(Leg.WRITE);
  }

  Carrier parsedBy(BiFunction<Call, Sent, Object> parser) {
    this.parser = parser;
    return this;
  }

  /** The method declares a {@code Stream} or {@code Iterator} in place of the list. */
  Carrier through(Class<?> container) {
    declared = Types.parameterize(container, Trees.contentOf(type));
    return this;
  }

  void carriesGenerated() {
    carries(t.values(type));
  }

  void carries(Iterable<?> values) {
    t.checks(!legs.isEmpty());
    Search.forAll(values, this::check);
  }

  /** With no shrinking, for values whose every part matters to the rule. */
  void carriesAsTheyAre(Object... values) {
    t.checks(!legs.isEmpty());
    for (Object value : values) {
      check(value);
    }
  }

  /**
   * For a type that no feature names. Each leg that takes its plainest value must take all. The
   * codec may have a form of its own for the type, or refuse it, but may not change it.
   */
  Carrier ifItTakesTheType() {
    Object plain = Generator.plain(type);
    if (legs.contains(Leg.ECHO)) {
      check(Leg.ECHO, plain, true);
    }
    return ifItCarries(plain);
  }

  /** Drops each leg that fails for this value. */
  Carrier ifItCarries(Object value) {
    legs.removeIf(leg -> !passes(leg, value));
    return this;
  }

  void check(Object value) {
    boolean small = true;
    for (Leg leg : legs) {
      if (leg != Leg.ECHO || small) {
        small = check(leg, value, refusable.contains(leg)) < LONGEST_ECHO;
      }
    }
  }

  private boolean passes(Leg leg, Object value) {
    try {
      pass(leg, value);
      return true;
    } catch (Violation notCarried) {
      return false;
    }
  }

  /** Gives the length of the body, or zero. */
  private int check(Leg leg, Object value, boolean mayRefuse) {
    try {
      return pass(leg, value);
    } catch (Violation violation) {
      boolean allowed = violation.isRefusal() && (mayRefuse || expectation.mayRefuse(leg, value));
      if (allowed || !expectation.formatHolds(value, whimsical ? whim(value) : Whim.NONE)) {
        return 0;
      }
      throw violation;
    }
  }

  private int pass(Leg leg, Object value) {
    if (leg == Leg.READ) {
      Reply reply = served(value);
      if (reply != null) {
        read(reply, value, expectation.ofReading());
      }
      return reply == null ? 0 : reply.body().length;
    }
    Sent sent = write(value);
    if (leg == Leg.ECHO) {
      read(new Reply(sent.label(), sent.body()), value, expectation.ofEcho());
    } else {
      Object tree = parser.apply(request, sent);
      if (!expectation.ofWriting().holds(value, tree)) {
        throw new Violation(
            request, expectation.shown(Trees.of(value)), expectation.shown(tree), null);
      }
    }
    return sent.body().length;
  }

  private Sent write(Object value) {
    Object before = Trees.of(value);
    int parts = Trees.parts(value).size();
    Sent sent = request.body(value, declared).sent();
    if (!before.equals(Trees.of(value)) || parts != Trees.parts(value).size()) {
      String input = "POST " + Shown.value(before);
      throw new Violation(
          input, "the argument is left as it is", "it is " + Shown.value(value), null);
    }
    sent.requireTrueLength(request);
    return sent;
  }

  /** Null if the oracle has no way to write the value. */
  private @Nullable Reply served(Object value) {
    try {
      return server.reply(Trees.of(value), whim(value));
    } catch (TestAbortedException skip) {
      throw skip;
    } catch (IOException | RuntimeException beyondTheFormat) {
      return null;
    }
  }

  private void read(Reply reply, Object value, Likeness likeness) {
    Object result = response.answered(reply, declared).wholeResult();
    if (!likeness.holds(value, result)) {
      throw new Violation(response, Shown.value(value), Shown.unlike(result, value), null);
    }
  }

  /** The same for the same value, so that a failure can be repeated and shrunk. */
  private Whim whim(Object value) {
    return Whim.seeded(t.seed() + Objects.hashCode(Trees.of(value)));
  }
}
