package dev.bodywork;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

public class DiscoveryTest {
  @TempDir Path classes;

  private final ClassLoader original = Thread.currentThread().getContextClassLoader();

  public static class OneJson extends LinesCodec {
    public OneJson() {
      super("application/json");
    }
  }

  public static class OtherJson extends LinesCodec {
    public OtherJson() {
      super("application/json");
    }
  }

  public static class Xml extends LinesCodec {
    public Xml() {
      super("application/xml");
    }
  }

  public static class Csv extends LinesCodec {
    public Csv() {
      super("text/csv");
    }
  }

  public static class Form extends LinesCodec {
    public Form() {
      super("application/x-www-form-urlencoded");
    }
  }

  public static class Multipart extends LinesCodec {
    public Multipart() {
      super("multipart/form-data");
    }
  }

  public static class WithoutLibrary extends LinesCodec {
    public WithoutLibrary() {
      super("application/json");
      throw new NoClassDefFoundError("org/example/Mapper");
    }
  }

  public static class Broken extends LinesCodec {
    public Broken() {
      super("application/json");
      throw new IllegalStateException("broken");
    }
  }

  @AfterEach
  void restoreLoader() throws IOException {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(original);
    if (loader != original) {
      ((URLClassLoader) loader).close();
    }
  }

  @Test
  void ordersFormatsWhateverTheClassPathSays() throws IOException {
    register(Multipart.class, Form.class, Csv.class, Xml.class, OneJson.class);

    assertThat(classesOf(Codecs.discover()))
        .containsExactly(OneJson.class, Xml.class, Csv.class, Form.class, Multipart.class);
  }

  @Test
  void refusesTwoLibrariesForOneFormat() throws IOException {
    register(OtherJson.class, OneJson.class);

    assertThatIllegalStateException()
        .isThrownBy(Codecs::discover)
        .withMessage(
            "Found more than one codec for application/json: OneJson and OtherJson. Remove all but"
                + " one of their modules, or choose with Codecs.builder().add(new"
                + " OneJson()).discover().build().");
  }

  @Test
  void anAddedCodecSettlesItsFormatAndComesFirst() throws IOException {
    register(Xml.class, OtherJson.class, OneJson.class);

    Codecs codecs = Codecs.builder().add(new Csv()).add(new OtherJson()).discover().build();

    assertThat(classesOf(codecs)).containsExactly(Csv.class, OtherJson.class, Xml.class);
  }

  @Test
  void skipsACodecWhoseLibraryIsAbsent() throws IOException {
    register(WithoutLibrary.class, OneJson.class);

    assertThat(classesOf(Codecs.discover())).containsExactly(OneJson.class);
  }

  @Test
  void reportsACodecThatFailsOtherwise() throws IOException {
    register(Broken.class, OneJson.class);

    assertThatThrownBy(Codecs::discover).hasRootCauseMessage("broken");
  }

  @Test
  void givenCodecsAreTheOnlyOnes() throws IOException {
    register(OneJson.class);

    assertThat(classesOf(Codecs.of(new Xml()))).containsExactly(Xml.class);
  }

  private static List<Class<?>> classesOf(Codecs codecs) {
    return codecs.list().stream().<Class<?>>map(Object::getClass).toList();
  }

  private void register(Class<?>... codecs) throws IOException {
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.write(
        services.resolve(BodyCodec.class.getName()),
        Stream.of(codecs).map(Class::getName).toList());
    URL[] path = {classes.toUri().toURL()};
    Thread.currentThread().setContextClassLoader(new URLClassLoader(path, original));
  }
}
