package dev.bodywork.tck.internal.value;

import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The values that the rules send. They are public to reflection, and no part of the API. */
public final class Samples {
  public static final String ROOT = "sample";
  public static final String NAMESPACE = "urn:bodywork:tck";

  private Samples() {}

  /** The flat sample, for a codec that takes records. */
  public record Note(@Nullable String text, long count, boolean done) {}

  /** An element of the nested samples. */
  public record Item(String sku, int quantity) {}

  /** An object and two lists within an object. */
  public record Order(String id, Item first, List<Item> lines, List<String> tags) {}

  /** A record with a type parameter. */
  public record Box<T>(String label, T content) {}

  /** One of each of the optional scalars. */
  public record Measures(BigDecimal price, double ratio, Colour colour) {}

  /** A double alone. */
  public record Ratio(double ratio) {}

  /** A moment and a day. */
  public record Stamp(Instant at, LocalDate day) {}

  /** Two optional texts. */
  public record Maybe(Optional<String> present, Optional<String> absent) {}

  /** Its text is not its name, which shows a codec that goes by {@code toString}. */
  public enum Colour {
    DARK_RED;

    @Override
    public String toString() {
      return "a dark red";
    }
  }

  /** The flat sample, with getters and setters. */
  @XmlRootElement(name = ROOT)
  public static class NoteBean {
    private @Nullable String text;
    private long count;
    private boolean done;

    public NoteBean() {}

    public NoteBean fill(@Nullable String text, long count, boolean done) {
      this.text = text;
      this.count = count;
      this.done = done;
      return this;
    }

    public @Nullable String getText() {
      return text;
    }

    public void setText(@Nullable String text) {
      this.text = text;
    }

    public long getCount() {
      return count;
    }

    public void setCount(long count) {
      this.count = count;
    }

    public boolean isDone() {
      return done;
    }

    public void setDone(boolean done) {
      this.done = done;
    }
  }

  /** It inherits three properties and adds one. */
  @XmlRootElement(name = ROOT)
  public static class SignedBean extends NoteBean {
    public String author = "the author";

    public SignedBean() {}
  }

  /** It declares no root element. */
  public static class ItemBean {
    public @Nullable String sku;
    public int quantity;

    public ItemBean() {}

    public static ItemBean of(String sku, int quantity) {
      ItemBean item = new ItemBean();
      item.sku = sku;
      item.quantity = quantity;
      return item;
    }
  }

  /** {@link Order} as a bean. */
  @XmlRootElement(name = ROOT)
  public static class OrderBean {
    public @Nullable String id;
    public @Nullable ItemBean first;
    public @Nullable List<ItemBean> lines;
    public @Nullable List<String> tags;

    public OrderBean() {}
  }

  /** A chain of any depth. */
  @XmlRootElement(name = ROOT)
  public static class Link {
    public String name = "link";
    public @Nullable Link next;

    public Link() {}

    public static Link chain(int length) {
      Link link = new Link();
      link.next = length == 1 ? null : chain(length - 1);
      return link;
    }
  }

  /** An ordinary class with a final property. */
  public static class Frozen {
    private final String a;

    public Frozen(String a) {
      this.a = a;
    }

    public String getA() {
      return a;
    }
  }

  /** Elements in a namespace. */
  @XmlRootElement(name = ROOT, namespace = NAMESPACE)
  public static class Spaced {
    @XmlElement(namespace = NAMESPACE)
    public @Nullable String text;

    public Spaced() {}
  }
}
