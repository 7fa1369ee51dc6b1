package dev.bodywork.jaxb;

import jakarta.xml.bind.annotation.XmlAnyElement;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlElementRef;
import jakarta.xml.bind.annotation.XmlElementWrapper;
import jakarta.xml.bind.annotation.XmlEnum;
import jakarta.xml.bind.annotation.XmlEnumValue;
import jakarta.xml.bind.annotation.XmlID;
import jakarta.xml.bind.annotation.XmlIDREF;
import jakarta.xml.bind.annotation.XmlList;
import jakarta.xml.bind.annotation.XmlRootElement;
import jakarta.xml.bind.annotation.XmlSeeAlso;
import jakarta.xml.bind.annotation.XmlValue;
import jakarta.xml.bind.annotation.adapters.XmlAdapter;
import jakarta.xml.bind.annotation.adapters.XmlJavaTypeAdapter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import javax.xml.datatype.XMLGregorianCalendar;

/** Classes with a property of each kind that JAXB has. */
final class Bills {
  private Bills() {}

  enum State {
    OPEN,
    @XmlEnumValue("sold-out")
    SOLD_OUT
  }

  @XmlEnum(Integer.class)
  enum Rank {
    @XmlEnumValue("1")
    FIRST
  }

  static class Paper {
    public Short pages;
  }

  @XmlRootElement
  static class Bill extends Paper {
    @XmlAttribute public Integer id;
    @XmlAttribute public List<Integer> codes;
    public int count;
    public Integer boxed;
    public byte tiny;
    public char letter;
    public long big;
    public float ratio;
    public double weight;
    public BigInteger huge;
    public BigDecimal exact;
    public boolean paid;
    public Boolean sent;
    public State state;
    public Rank rank;
    public String text;
    public byte[] data;
    public UUID key;
    public Date date;
    public XMLGregorianCalendar stamp;
    public LocalDate day;
    public Optional<LocalDate> due;
    public Optional<Line> extra;
    public OptionalInt limit;
    public Price price;
    public Line line;
    public Object any;
    public List<Integer> size;
    public Map<Integer, Boolean> flags;
    public Map<String, LocalDate> days;
    public Timestamp sql;
    public List<ArrayList<String>> table;
    @XmlElement public List<String> tag;
    @XmlList public List<String> words;
    @XmlIDREF public Line ref;
    @XmlElementRef public Seal seal;

    @XmlElement(defaultValue = "7")
    public Integer usual;

    @XmlElementWrapper
    @XmlElement(name = "n")
    public int[] numbers;

    @XmlJavaTypeAdapter(EpochDay.class)
    public LocalDate epoch;

    @XmlJavaTypeAdapter(Dash.class)
    public Optional<String> dashed;
  }

  @XmlSeeAlso({Refund.class, Box.class})
  static class Line {
    @XmlAttribute @XmlID public String id;
    public Integer units;
  }

  static class Refund extends Line {
    public Integer days;
  }

  static class Box extends Line {
    @XmlAnyElement(lax = true)
    public List<Object> content;
  }

  @XmlRootElement
  static class Stage {
    @XmlAttribute public Optional<State> phase;
    public State state;
  }

  @XmlRootElement
  static class Seal {
    public Integer number;
  }

  static class Price {
    @XmlAttribute public String currency;
    @XmlValue public Integer cents;
  }

  static class Halves {
    private String note = "n";

    public Optional<String> getNote() {
      return Optional.of(note);
    }

    public void setNote(String note) {
      this.note = note;
    }
  }

  static class EpochDay extends XmlAdapter<Integer, LocalDate> {
    @Override
    public LocalDate unmarshal(Integer day) {
      return LocalDate.ofEpochDay(day);
    }

    @Override
    public Integer marshal(LocalDate day) {
      return day == null ? null : (int) day.toEpochDay();
    }
  }

  static class Dash extends XmlAdapter<String, Optional<String>> {
    @Override
    public Optional<String> unmarshal(String text) {
      return Optional.of(text).filter(each -> !each.equals("-"));
    }

    @Override
    public String marshal(Optional<String> text) {
      return text == null ? null : text.orElse("-");
    }
  }
}
