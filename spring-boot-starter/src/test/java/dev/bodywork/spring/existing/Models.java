package dev.bodywork.spring.existing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import feign.Param;
import feign.form.FormProperty;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.web.multipart.MultipartFile;

/** The application's own types. */
public final class Models {
  private Models() {}

  public enum Colour {
    RED
  }

  /** As code generators write an enum. */
  public enum Stock {
    SOLD_OUT;

    @JsonValue
    @Override
    public String toString() {
      return "sold-out";
    }
  }

  /** Its text is meant for people. */
  public enum Size {
    XL;

    @Override
    public String toString() {
      return "extra large";
    }
  }

  public record Sku(String code) {
    @Override
    public String toString() {
      return code;
    }
  }

  public record Money(int cents) {}

  public record Item(String name, int count) {}

  public record Envelope<T>(int code, T data) {}

  public record Order(String orderNo, String password) {}

  public record Job(String name, File location) {}

  public record Backup(String name, List<Path> folders) {}

  public record Draft(String name, @JsonIgnore File scratch) {}

  public record Mixed(
      @JsonProperty("full_name") String name,
      @JsonInclude(JsonInclude.Include.NON_NULL) String absent,
      @JsonFormat(pattern = "dd.MM.yyyy") LocalDate day,
      Instant at,
      BigDecimal sum,
      byte[] hash,
      Stock stock,
      Optional<String> note) {
    @Override
    public String toString() {
      return Text.of(Arrays.asList(name, absent, day, at, sum, hash, stock, note));
    }
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes(@JsonSubTypes.Type(value = Dog.class, name = "dog"))
  public interface Pet {}

  public record Dog(String name) implements Pet {}

  /** A bean, for queries and forms. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public static class Search {
    private String text;
    private Integer limit;

    Search(String text, Integer limit) {
      this.text = text;
      this.limit = limit;
    }

    public String getText() {
      return text;
    }

    public Integer getLimit() {
      return limit;
    }

    @Override
    public String toString() {
      return "Search " + text;
    }
  }

  public static class Flagged {
    private boolean isActive = true;

    public boolean isActive() {
      return isActive;
    }

    public void setActive(boolean active) {
      isActive = active;
    }

    @Override
    public String toString() {
      return "Flagged";
    }
  }

  public static class Since {
    @DateTimeFormat(pattern = "yyyyMMdd")
    private LocalDate day = LocalDate.of(2023, 12, 18);

    public LocalDate getDay() {
      return day;
    }

    @Override
    public String toString() {
      return "Since";
    }
  }

  /** A bean of one property, of any kind. */
  public static class Holder {
    private Object value;

    Holder(Object value) {
      this.value = value;
    }

    public Object getValue() {
      return value;
    }

    @Override
    public String toString() {
      return "Holder " + Text.of(value);
    }
  }

  public static class Renamed {
    @JsonProperty("page_size")
    private int pageSize = 5;

    public int getPageSize() {
      return pageSize;
    }

    @Override
    public String toString() {
      return "Renamed";
    }
  }

  /** Named as Feign's own encoders let one name it. */
  public static class Aliased {
    @FormProperty("page_no")
    private int pageNo = 2;

    @Param("page_no")
    public int getPageNo() {
      return pageNo;
    }

    @Override
    public String toString() {
      return "Aliased";
    }
  }

  public static class Computed {
    public int getOffset() {
      return 10;
    }

    @Override
    public String toString() {
      return "Computed";
    }
  }

  public static class Derived extends Search {
    Derived() {
      super("k", null);
    }

    @Override
    public String toString() {
      return "Derived";
    }
  }

  public record Upload(String name, String fileName, String type, String content)
      implements MultipartFile {
    @Override
    public String getName() {
      return name;
    }

    @Override
    public String getOriginalFilename() {
      return fileName;
    }

    @Override
    public String getContentType() {
      return type;
    }

    @Override
    public boolean isEmpty() {
      return content.isEmpty();
    }

    @Override
    public long getSize() {
      return getBytes().length;
    }

    @Override
    public byte[] getBytes() {
      return content.getBytes(UTF_8);
    }

    @Override
    public InputStream getInputStream() {
      return new ByteArrayInputStream(getBytes());
    }

    @Override
    public void transferTo(File destination) throws IOException {
      Files.write(destination.toPath(), getBytes());
    }

    @Override
    public String toString() {
      return fileName;
    }
  }
}
