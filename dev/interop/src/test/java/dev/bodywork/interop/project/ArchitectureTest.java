package dev.bodywork.interop.project;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import feign.Request;
import feign.RequestTemplate;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.bodywork");

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  /** Feign 14 changes how a request holds its body. The kit drives plain Feign encoders too. */
  @Test
  void onlyTheCoreTouchesTheBodyOfAFeignRequest() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.bodywork", "dev.bodywork.tck..")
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
