package dev.bodywork.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import feign.CollectionFormat;
import feign.Feign;
import feign.QueryMap;
import feign.RequestLine;
import feign.querymap.FieldQueryMapEncoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Beans whose fields and accessors do not have the same names. */
class SpellingTest extends FormClientTest {
  public static class Repo {
    private boolean isActive = true;
    private Boolean isFork = true;
    private String eTag = "v1";

    public boolean isActive() {
      return isActive;
    }

    public void setActive(boolean active) {
      isActive = active;
    }

    public Boolean getFork() {
      return isFork;
    }

    public void setFork(Boolean fork) {
      isFork = fork;
    }

    public String getETag() {
      return eTag;
    }

    public void setETag(String eTag) {
      this.eTag = eTag;
    }
  }

  public static class Twins {
    private String url = "lower";
    private String uRL = "upper";
    private String open = "text";
    private boolean isOpen = true;

    public String getURL() {
      return uRL;
    }

    public String getOpen() {
      return open;
    }

    public boolean isOpen() {
      return isOpen;
    }
  }

  interface Guarded {
    @FormField(skip = true)
    String getPin();
  }

  public static class Prefixed implements Guarded {
    private String _default = "d";
    private String mSecret = "s";
    private String pin = "1234";
    private String note = "n";

    @FormField("default")
    public String getDefault() {
      return _default;
    }

    @FormField(skip = true)
    public String getSecret() {
      return mSecret;
    }

    @Override
    public String getPin() {
      return pin;
    }

    @FormField("remark")
    public String note() {
      return note;
    }
  }

  public static class Stored {
    private final Map<String, String> values = new HashMap<>();

    public Optional<String> getTitle() {
      return Optional.ofNullable(values.get("t"));
    }

    public void setTitle(String title) {
      values.put("t", title);
    }
  }

  public static class Search {
    private final List<String> tags;

    Search(String... tags) {
      this.tags = List.of(tags);
    }

    public int getCount() {
      return tags.size();
    }
  }

  interface Api {
    @RequestLine(value = "GET /", collectionFormat = CollectionFormat.CSV)
    void find(@QueryMap Object query);

    @RequestLine("GET /")
    Repo repo();

    @RequestLine("GET /")
    Stored stored();
  }

  @Test
  void aFlagHasTheNameThatItsSetterBinds() {
    client(Api.class).find(new Repo());

    assertThat(server.last().uri().getRawQuery()).isEqualTo("active=true&fork=true&eTag=v1");
    assertThat(sent(new Repo())).isEqualTo("active=true&fork=true&eTag=v1");
  }

  @Test
  void aReplyMayUseAnySpelling() {
    for (String body :
        List.of(
            "active=false&fork=false&eTag=v2",
            "isActive=false&isFork=false&ETag=v2",
            "isActive=true&active=false&fork=0&etag=v2")) {
      server.reply(200, FORM, body);

      assertThat(client(Api.class).repo())
          .as(body)
          .extracting(Repo::isActive, Repo::getFork, Repo::getETag)
          .containsExactly(false, false, "v2");
    }
  }

  @Test
  void noFieldTakesTheGetterOfAnother() {
    assertThat(sent(new Twins())).isEqualTo("url=lower&uRL=upper&open=text&isOpen=true");
  }

  @Test
  void anAnnotationOnAnyAccessorSpeaksForTheField() {
    assertThat(sent(new Prefixed())).isEqualTo("default=d&remark=n");
  }

  @Test
  void aSetterIsFoundBehindAnOptionalGetter() {
    server.reply(200, FORM, "title=Dune");

    assertThat(client(Api.class).stored().getTitle()).contains("Dune");
  }

  @Test
  void aFieldEncoderThatWasAskedForSendsFieldsOnly() {
    Api fields =
        Feign.builder()
            .queryMapEncoder(new FieldQueryMapEncoder())
            .addCapability(Codecs.discover())
            .target(Api.class, server.url());

    fields.find(new Search("a", "b"));
    assertThat(server.last().uri().getRawQuery()).isEqualTo("tags=a%2Cb");
    assertThatThrownBy(() -> fields.find(new Search("a,b")))
        .hasMessageContaining("holds the separator");

    client(Api.class).find(new Search("a", "b"));
    assertThat(server.last().uri().getRawQuery()).isEqualTo("tags=a%2Cb&count=2");
  }
}
