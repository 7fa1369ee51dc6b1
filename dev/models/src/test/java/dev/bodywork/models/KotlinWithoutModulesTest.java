package dev.bodywork.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.BodyCodec;
import dev.bodywork.models.kt.Annotated;
import dev.bodywork.models.kt.Note;
import dev.bodywork.models.kt.Samples;
import dev.bodywork.models.kt.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An application that has Kotlin classes, but not its JSON library's add-on for them. */
class KotlinWithoutModulesTest extends OverJson {
  private static final ClassLoader WITHOUT =
      new ClassLoader(KotlinWithoutModulesTest.class.getClassLoader()) {
        @Override
        protected synchronized Class<?> loadClass(String name, boolean resolve)
            throws ClassNotFoundException {
          if (name.matches(".*(jackson\\.module|moshi)\\.kotlin\\..*")) {
            throw new ClassNotFoundException(name);
          }
          if (!name.matches("dev\\.bodywork\\.(jackson3?|moshi|json)\\..*")) {
            return super.loadClass(name, resolve);
          }
          Class<?> loaded = findLoadedClass(name);
          try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
            byte[] code = in.readAllBytes();
            return loaded != null ? loaded : defineClass(name, code, 0, code.length);
          } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
          }
        }
      };

  private static BodyCodec bare(Library library) throws ReflectiveOperationException {
    return (BodyCodec)
        WITHOUT.loadClass(library.codec.getClass().getName()).getConstructor().newInstance();
  }

  @ParameterizedTest
  @EnumSource(names = {"JACKSON", "JACKSON3"})
  void jacksonKeepsWhatItCanBind(Library library) throws ReflectiveOperationException {
    BodyCodec codec = bare(library);
    assertBothWays(codec, new Settings("dark", "yes"), "{'theme':'dark','isDraft':'yes'}");
    assertBothWays(codec, new Annotated("a", 2), "{'name':'a','size':2}");
    assertThat(read(codec, "{}", Settings.class)).isEqualTo(new Settings());
    assertThatThrownBy(() -> read(codec, "{'theme':null}", Settings.class))
        .hasMessageContaining("\"theme\"");
  }

  @ParameterizedTest
  @EnumSource(names = {"JACKSON", "JACKSON3"})
  void andNamesTheRemedyForTheRest(Library library) throws ReflectiveOperationException {
    BodyCodec codec = bare(library);
    for (ThrowingCallable call :
        List.<ThrowingCallable>of(
            () -> read(codec, "{'title':'A'}", Note.class),
            () -> read(codec, "{'name':'a'}", Annotated.class),
            () -> sent(codec, Samples.order()),
            () -> sent(codec, List.of(Samples.shopId())))) {
      assertThatThrownBy(call).hasMessageContaining("Add jackson-module-kotlin");
    }
  }

  @Test
  void soDoesMoshi() throws ReflectiveOperationException {
    BodyCodec codec = bare(Library.MOSHI);
    assertThatThrownBy(() -> read(codec, "{'title':'A'}", Note.class))
        .hasMessageContaining("Note is a Kotlin class. Add moshi-kotlin");
  }
}
