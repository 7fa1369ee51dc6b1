package dev.bodywork.tck.internal.value;

import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlElementWrapper;
import jakarta.xml.bind.annotation.XmlEnumValue;
import jakarta.xml.bind.annotation.XmlRootElement;
import jakarta.xml.bind.annotation.XmlTransient;
import jakarta.xml.bind.annotation.XmlValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Beans that use the annotations of Jakarta XML Binding. */
public final class XmlSamples {
  private XmlSamples() {}

  /** An attribute, and text content. */
  @XmlRootElement(name = Samples.ROOT)
  public static class Labelled {
    @XmlAttribute public @Nullable String label;
    @XmlAttribute public long count;
    @XmlValue public @Nullable String text;

    public Labelled() {}
  }

  /** A renamed, a wrapped, a nillable and a hidden property. */
  @XmlRootElement(name = Samples.ROOT)
  public static class Mapped {
    @XmlElement(name = "Full-Name")
    public @Nullable String name;

    @XmlElementWrapper(name = "tags")
    @XmlElement(name = "tag")
    public @Nullable List<String> tags;

    @XmlElement(nillable = true)
    public @Nullable String remark;

    public @Nullable Stock stock;
    @XmlTransient public @Nullable String secret;

    public Mapped() {}
  }

  /** Its constant has another name in XML. */
  public enum Stock {
    @XmlEnumValue("sold-out")
    SOLD_OUT
  }
}
