package dev.bodywork.models.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.form.FormCodec;
import dev.bodywork.models.Library;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KotlinFormsTest extends OverForms {
  private static final Query QUERY = new Query("Dune", 2, List.of("a", "b"), "r", "s");

  @Test
  void aDataClassIsItsProperties() {
    assertThat(sent(QUERY)).isEqualTo("text=Dune&page=2&tags=a&tags=b&remark=r&slug=s");
    assertComesBack(QUERY);
  }

  @Test
  void defaultArgumentsServeForWhatIsAbsent() {
    assertThat(read("text=Dune", Query.class))
        .isEqualTo(new Query("Dune", 1, List.of("new"), "none", "dune"));
  }

  @Test
  void theClasssOwnRulesHold() {
    assertThatThrownBy(() -> read("page=2", Query.class))
        .hasMessageContaining("Query.text is not nullable");
    assertThatThrownBy(() -> read("text=a&page=0", Query.class))
        .hasMessageContaining("pages begin at 1");
  }

  @Test
  void namesThatBeginWithIsStay() {
    Switches switches = new Switches(true, "no", "v1");

    assertThat(sent(switches)).isEqualTo("isOpen=true&isDraft=no&eTag=v1&level=0&isShut=false");
    assertComesBack(switches);
    assertThat(read("open=true", Switches.class).isOpen()).isTrue();
  }

  @Test
  void annotationsCountWhereverTheCompilerPutsThem() {
    assertThat(sent(new Renamed(7, "s", "x"))).isEqualTo("user_id=7&n=x");
    assertThat(read("user_id=7&n=x&isSecret=s", Renamed.class))
        .isEqualTo(new Renamed(7, "kept", "x"));
  }

  @Test
  void aValueClassIsWhatItHolds() {
    assertThat(sent(Samples.inlined()))
        .isEqualTo(
            "from=a@b&copies=c@d&count=2&size=4000000000&serial=18446744073709551615"
                + "&wait=PT1M30S&labels=x&labels=y&reply=no@reply&first=c@d");
    assertComesBack(Samples.inlined());
  }

  @Test
  void aValueClassChecksWhatItIsGiven() {
    assertThatThrownBy(() -> read("from=nobody", Inlined.class))
        .hasMessageContaining("field \"from\": its text is not a valid Email");
    assertThatThrownBy(() -> read("from=a@b&size=-1", Inlined.class))
        .hasMessageContaining("its text is not a valid UInt");
  }

  @Test
  void aValueClassCanHaveAFormat() {
    use(Library.JACKSON, FormCodec.builder().format(Email.class, email -> "hidden"));

    assertThat(sent(Samples.inlined())).startsWith("from=hidden&copies=hidden&");
  }

  @Test
  void aDelegateIsNoField() {
    assertThat(sent(new Delegating("k"))).isEqualTo("name=k&shout=K&age=0");
    assertThat(read("name=k&age=3&shout=x", Delegating.class))
        .extracting(Delegating::getShout, Delegating::getAge)
        .containsExactly("K", 3);
  }

  @ParameterizedTest
  @EnumSource
  void likeJsonServesADataClass(Library library, @TempDir Path folder) throws IOException {
    use(library, FormCodec.builder().likeJson(true));
    Path file = Files.writeString(folder.resolve("a.txt"), "hello");

    assertComesBack(QUERY);
    api().multipart(new Attachment("d", "no", file.toFile()));
    assertThat(server.last().text())
        .contains(
            "name=\"displayName\"\r\n\r\nd\r\n",
            "name=\"isDraft\"\r\n\r\nno\r\n",
            "name=\"content\"; filename=\"a.txt\"");
  }
}
