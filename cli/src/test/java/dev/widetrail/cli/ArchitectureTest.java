package dev.widetrail.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("jmh_generated"))
          .importPackages("dev.widetrail");

  private static Stream<JavaClass> files() {
    return ALL.stream()
        .filter(JavaClass::isTopLevelClass)
        .filter(type -> !type.getSimpleName().equals("package-info"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"diffusion", "framework", "ciphers", "analysis", "benchmarks"})
  void aModuleKeepsItsInternalPackagesToItself(String module) {
    String own = "dev.widetrail." + module + "..";
    noClasses()
        .that()
        .resideOutsideOfPackage(own)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(own + "internal..")
        .check(ALL);
  }

  @Test
  void theSharedHelpersNeedNoModule() {
    noClasses()
        .that()
        .resideInAPackage("dev.widetrail.internal")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("dev\\.widetrail\\.(?!internal).*")
        .check(ALL);
  }

  @Test
  void aDesignReachesItsEnginesThroughOneClass() {
    noClasses()
        .that()
        .haveNameMatching("dev.widetrail.framework.Design.*")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..internal.engine", "..internal.table", "..internal.bitsliced", "..internal.kernel")
        .check(ALL);
  }

  @Test
  void thePackagesOfTheCommandLineHaveNoCycle() {
    slices().matching("dev.widetrail.cli.(*)..").should().beFreeOfCycles().check(ALL);
  }

  @Test
  void packagesAreSmallAndSayTheirJob() {
    files()
        .collect(groupingBy(JavaClass::getPackageName))
        .forEach(
            (name, types) -> {
              assertThat(types).as(name).hasSizeLessThan(25);
              assertThat(ALL.contain(name + ".package-info")).as(name).isTrue();
            });
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(files().map(JavaClass::getSimpleName)).doesNotHaveDuplicates();
  }
}
