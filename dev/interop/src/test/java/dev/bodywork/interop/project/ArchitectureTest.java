package dev.bodywork.interop.project;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.bodywork.Codecs;
import feign.Request;
import feign.RequestTemplate;
import java.lang.reflect.Field;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.bodywork");

  private static final String API = "dev.bodywork";
  private static final String MACHINERY = "dev.bodywork.internal..";

  /** From the top down, as the manual lists them. */
  private static final List<String> ROOMS =
      List.of(
          "wiring",
          "transport",
          "request",
          "reply",
          "plan",
          "feign",
          "format",
          "http",
          "model",
          "io");

  /** The API is the front of the machinery, whose rooms in turn take the API's values. */
  @Test
  void packagesHaveNoCycles() {
    slices()
        .matching("dev.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(resideInAPackage(API), resideInAPackage(MACHINERY))
        .check(CLASSES);
  }

  @Test
  void eachRoomUsesOnlyThoseBelowIt() {
    assertThat(CLASSES.getPackage("dev.bodywork.internal").getSubpackages())
        .map(JavaPackage::getRelativeName)
        .containsExactlyInAnyOrderElementsOf(ROOMS);
    for (int i = 1; i < ROOMS.size(); i++) {
      String[] above =
          ROOMS.subList(0, i).stream().map(ArchitectureTest::room).toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(room(ROOMS.get(i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(above)
          .check(CLASSES);
    }
  }

  @Test
  void noRoomDependsOnCodecs() {
    noClasses()
        .that()
        .resideInAPackage(MACHINERY)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Codecs.class)
        .check(CLASSES);
  }

  @Test
  void noPackageOfTheCoreIsCrowded() {
    Map<String, Long> files =
        CLASSES.that(resideInAnyPackage(API, MACHINERY)).stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .collect(groupingBy(JavaClass::getPackageName, counting()));

    assertThat(files).allSatisfy((name, count) -> assertThat(count).as(name).isLessThan(28));
  }

  @Test
  void onlyTheWorkaroundsLookAtTheStack() {
    noClasses()
        .that()
        .resideInAnyPackage(API, MACHINERY)
        .and()
        .resideOutsideOfPackage(room("feign"))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(StackWalker.class, StackTraceElement.class)
        .check(CLASSES);
  }

  /** The model room opens users' own types, and nothing of Feign's. */
  @Test
  void onlyTheWorkaroundsTouchPrivateFields() {
    noClasses()
        .that()
        .resideInAnyPackage(API, MACHINERY)
        .and()
        .resideOutsideOfPackages(room("feign"), room("model"))
        .should()
        .callMethodWhere(
            target(
                nameMatching(
                    "(try)?[sS]etAccessible|getDeclared(Field|Method)s?|privateLookupIn|openFields")))
        .orShould()
        .callMethodWhere(target(owner(type(Field.class))).and(target(nameMatching("get|set"))))
        .check(CLASSES);
  }

  private static String room(String name) {
    return "dev.bodywork.internal." + name + "..";
  }

  /** Feign 14 changes how a request holds its body. The kit drives plain Feign encoders too. */
  @Test
  void onlyTheCoreTouchesTheBodyOfAFeignRequest() {
    noClasses()
        .that()
        .resideOutsideOfPackages(API, MACHINERY, "dev.bodywork.tck..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Request.Body.class)
        .orShould()
        .callMethod(Request.class, "body")
        .orShould()
        .callMethod(RequestTemplate.class, "body")
        .orShould()
        .callMethod(RequestTemplate.class, "body", byte[].class, Charset.class)
        .check(CLASSES);
  }
}
