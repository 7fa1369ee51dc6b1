package dev.bodywork.tck;

import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The values that the rules send. They are public to reflection, and no part of the API. */
final class Samples {
  static final String ROOT = "sample";
  static final String NAMESPACE = "urn:bodywork:tck";

  private Samples() {}

  public record Note(@Nullable String text, long count, boolean done) {}

  public record Item(String sku, int quantity) {}

  public record Order(String id, Item first, List<Item> lines, List<String> tags) {}

  public record Box<T>(String label, T content) {}

  public record Measures(BigDecimal price, double ratio, Colour colour) {}

  public record Ratio(double ratio) {}

  public record Stamp(Instant at, LocalDate day) {}

  public record Maybe(Optional<String> present, Optional<String> absent) {}

  /** Its text is not its name, which shows a codec that goes by {@code toString}. */
  public enum Colour {
    DARK_RED;

    @Override
    public String toString() {
      return "a dark red";
    }
  }

  @XmlRootElement(name = ROOT)
  public static class NoteBean {
    private @Nullable String text;
    private long count;
    private boolean done;

    public NoteBean() {}

    NoteBean fill(@Nullable String text, long count, boolean done) {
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

    static ItemBean of(String sku, int quantity) {
      ItemBean item = new ItemBean();
      item.sku = sku;
      item.quantity = quantity;
      return item;
    }
  }

  @XmlRootElement(name = ROOT)
  public static class OrderBean {
    public @Nullable String id;
    public @Nullable ItemBean first;
    public @Nullable List<ItemBean> lines;
    public @Nullable List<String> tags;

    public OrderBean() {}
  }

  @XmlRootElement(name = ROOT)
  public static class Link {
    public String name = "link";
    public @Nullable Link next;

    public Link() {}

    static Link chain(int length) {
      Link link = new Link();
      link.next = length == 1 ? null : chain(length - 1);
      return link;
    }
  }

  public static class Frozen {
    private final String a;

    public Frozen(String a) {
      this.a = a;
    }

    public String getA() {
      return a;
    }
  }

  @XmlRootElement(name = ROOT, namespace = NAMESPACE)
  public static class Spaced {
    @XmlElement(namespace = NAMESPACE)
    public @Nullable String text;

    public Spaced() {}
  }
}
