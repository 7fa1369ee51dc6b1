package dev.bodywork.tck.internal.value;

import dev.bodywork.tck.internal.value.RecordSamples.Grade;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Beans for generated values, for a codec that takes no records, or takes both. */
public final class BeanSamples {
  private BeanSamples() {}

  /** Several properties of each type. */
  @XmlRootElement(name = Samples.ROOT)
  public static class WideBean {
    public @Nullable String z;
    public int y;
    public boolean x;
    public long w;
    public @Nullable String v;
    public int u;
    public boolean t;
    public long s;
    public int r;
    public int q;
    public int p;

    public WideBean() {}
  }

  /** Names that a codec might split, fold or take for an accessor's. */
  @XmlRootElement(name = Samples.ROOT)
  public static class NamesBean {
    public @Nullable String firstName;
    public @Nullable String snake_case;
    public int line2;
    public boolean issued;
    public @Nullable String settings;
    public @Nullable String type;

    public NamesBean() {}
  }

  /** What SCALARS promises. */
  @XmlRootElement(name = Samples.ROOT)
  public static class ReadingBean {
    public @Nullable BigDecimal price;
    public double ratio;
    public @Nullable Grade grade;

    public ReadingBean() {}
  }

  /** Wrappers, which can be null. */
  @XmlRootElement(name = Samples.ROOT)
  public static class BoxedBean {
    public @Nullable Integer small;
    public @Nullable Long large;
    public @Nullable Boolean flag;

    public BoxedBean() {}
  }

  /** The other widths of number. */
  @XmlRootElement(name = Samples.ROOT)
  public static class WidthsBean {
    public byte tiny;
    public short small;
    public float rough;
    public @Nullable BigInteger huge;

    public WidthsBean() {}
  }

  /** Bytes beside text. */
  @XmlRootElement(name = Samples.ROOT)
  public static class BlobBean {
    public @Nullable String name;
    public byte @Nullable [] data;

    public BlobBean() {}
  }

  /** A moment and a day. */
  @XmlRootElement(name = Samples.ROOT)
  public static class StampBean {
    public @Nullable Instant at;
    public @Nullable LocalDate day;

    public StampBean() {}
  }

  /** Two optional texts. */
  @XmlRootElement(name = Samples.ROOT)
  public static class MaybeBean {
    public Optional<String> present = Optional.empty();
    public Optional<String> absent = Optional.empty();

    public MaybeBean() {}
  }

  /** Lists of scalars that are not text. */
  @XmlRootElement(name = Samples.ROOT)
  public static class SeriesBean {
    public @Nullable String name;
    public @Nullable List<Long> counts;
    public @Nullable List<Boolean> flags;

    public SeriesBean() {}
  }

  /** A set and arrays. */
  @XmlRootElement(name = Samples.ROOT)
  public static class RackBean {
    public @Nullable String name;
    public @Nullable Set<String> tags;
    public int @Nullable [] sizes;

    public RackBean() {}
  }

  /** Objects and lists within each other, with the same names at each level. */
  @XmlRootElement(name = Samples.ROOT)
  public static class BranchBean {
    public @Nullable String name;
    public @Nullable List<BranchBean> branches;
    public int size;

    public BranchBean() {}
  }

  /** A first generation. */
  public abstract static class Founder {
    public @Nullable String text;
    public long count;
  }

  /** A second generation. */
  public abstract static class Elder extends Founder {
    public boolean done;
    public String author = "the author";
  }

  /** A third generation, with initial values that are not zero, and a constant. */
  @XmlRootElement(name = Samples.ROOT)
  public static class HeirBean extends Elder {
    public static final String KIND = "no property";
    public int rank = 7;
    public boolean active = true;

    public HeirBean() {}
  }

  /** Its accessors have an I, which a Turkish locale folds to another letter. */
  @XmlRootElement(name = Samples.ROOT)
  public static class IndexBean {
    private int index;

    public IndexBean() {}

    public int getIndex() {
      return index;
    }

    public void setIndex(int index) {
      this.index = index;
    }
  }

  /** Its accessors touch the tripwire. */
  @XmlRootElement(name = Samples.ROOT)
  public static class WatchedBean {
    public @Nullable String text;
    private long count;
    public boolean done;

    public WatchedBean() {}

    public long getCount() {
      Tripwire.touch();
      return count;
    }

    public void setCount(long count) {
      Tripwire.touch();
      this.count = count;
    }
  }
}
