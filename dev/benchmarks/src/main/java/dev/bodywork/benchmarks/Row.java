package dev.bodywork.benchmarks;

import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.util.ArrayList;
import java.util.List;

/** An object that every JSON library and JAXB can bind with no set-up. */
public final class Row {
  public long id;
  public String name = "";
  public String email = "";
  public double price;
  public boolean active;
  public List<String> tags = new ArrayList<>();

  /** A list of rows, as XML needs a root. */
  @XmlRootElement
  public static final class Table {
    @XmlElement(name = "row")
    public List<Row> rows = new ArrayList<>();
  }

  static Table table(int size) {
    Table table = new Table();
    for (int i = 0; i < size; i++) {
      Row row = new Row();
      row.id = 1_000_000L + i;
      row.name = "Café table no. " + i;
      row.email = "seller" + i + "@example.org";
      row.price = i + 0.25;
      row.active = i % 2 == 0;
      row.tags.addAll(List.of("furniture", "oak"));
      table.rows.add(row);
    }
    return table;
  }
}
