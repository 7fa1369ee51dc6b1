package dev.bodywork.tck.internal.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** Records for generated values. Each holds few types, since a codec may take only some. */
@SuppressWarnings("ArrayRecordComponent")
public final class RecordSamples {
  private RecordSamples() {}

  /** Constants whose names, order and texts all disagree. One has a class of its own. */
  public enum Grade {
    MIDDLING,
    HIGH,
    IN_LIMBO {
      @Override
      public String toString() {
        return "HIGH";
      }
    },
    high,
    HIGH_2,
    Mixed
  }

  /** More properties than a careless loop or mask has room for, with several of each type. */
  public record Wide(
      String z,
      int y,
      boolean x,
      long w,
      String v,
      int u,
      boolean t,
      long s,
      String r,
      int q,
      boolean p,
      long o,
      int n,
      int m,
      int l,
      int k,
      int j,
      int i,
      int h,
      int g,
      int f,
      int e,
      int d,
      int c,
      int b,
      int a,
      int aa,
      int ab,
      int ac,
      int ad,
      int ae,
      int af,
      int ag,
      int ah) {}

  /** Names that a codec might split, fold or take for an accessor's. */
  public record Names(
      String firstName,
      String snake_case,
      int line2,
      boolean issued,
      String settings,
      String getaway,
      String id,
      String type,
      String value) {}

  /** What SCALARS promises. */
  public record Reading(BigDecimal price, double ratio, Grade grade) {}

  /** Wrappers, which can be null. */
  public record Boxed(Integer small, Long large, Boolean flag) {}

  /** The other widths of number. */
  public record Widths(byte tiny, short small, float rough, BigInteger huge) {}

  /** A character. */
  public record Letter(char letter) {}

  /** An identifier. */
  public record Keyed(UUID key) {}

  /** Bytes beside text. */
  public record Blob(String name, byte[] data) {}

  /** Times in no zone. */
  public record Local(LocalDateTime when, LocalTime time) {}

  /** Times with an offset. */
  public record Zoned(OffsetDateTime offset, ZonedDateTime zoned) {}

  /** A length of time. */
  public record Span(Duration span) {}

  /** The JDK's older moment. */
  public record Legacy(Date date) {}

  /** Optional values that are not text. */
  public record Perhaps(String name, Optional<Long> count, Optional<Boolean> done) {}

  /** Lists of scalars that are not text. */
  public record Series(String name, List<Long> counts, List<Boolean> flags) {}

  /** A set. */
  public record Bag(String name, Set<String> tags) {}

  /** Arrays. */
  public record Rack(String name, String[] tags, int[] sizes, long[] counts) {}

  /** Lists in a list. */
  public record Grid(String name, List<List<Integer>> rows) {}

  /** A map in an object. */
  public record Index(String name, Map<String, String> entries) {}

  /** Objects and lists within each other, with the same names at each level. */
  public record Branch(String name, List<Branch> branches, int size) {}

  /** Two type parameters, used in the other order. */
  public record Pair<A, B>(B left, A right) {}

  /** A type parameter within another type. */
  public record Page<T>(String label, List<T> items) {}

  /** Holds a class whose simple name is that of another sample, and whose properties are not. */
  public interface Namesake {
    /** Not {@link Samples.Item}. */
    record Item(long sku, String quantity) {}
  }

  /** It touches the tripwire when it is made, and half-way through being read. */
  public record Watched(String text, long count, boolean done) {
    public Watched {
      Tripwire.touch();
    }

    @Override
    public long count() {
      Tripwire.touch();
      return count;
    }
  }
}
