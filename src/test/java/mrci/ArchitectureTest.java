package mrci;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("mrci");
  private static final List<String> LAYERS =
      List.of(
          "math",
          "random",
          "choice",
          "input",
          "solver",
          "rule",
          "model",
          "inference",
          "study",
          "report",
          "cli");

  @ParameterizedTest
  @CsvSource({
    "math,''",
    "random,''",
    "choice,''",
    "input,choice",
    "solver,random",
    "rule,choice solver",
    "model,choice math random rule solver",
    "inference,choice math random solver rule model",
    "study,choice math random solver rule model inference",
    "report,choice input solver rule model inference study"
  })
  void dataFlowsOneWay(String layer, String allowed) {
    String[] forbidden =
        LAYERS.stream()
            .filter(other -> !other.equals(layer) && !allowed.contains(other))
            .map(other -> "mrci." + other + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("mrci." + layer + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(forbidden)
        .check(SOURCE);
  }

  /** Each room of the command line knows only those after it, and so none knows an entry point. */
  @Test
  void theRoomsOfTheCommandLineLeadOneWay() {
    List<String> rooms =
        List.of(
            "mrci.cli", "mrci.cli.command", "mrci.cli.option", "mrci.cli.process", "mrci.cli.host");
    for (int room = 1; room < rooms.size(); room++) {
      noClasses()
          .that()
          .resideInAPackage(rooms.get(room))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(rooms.subList(0, room).toArray(String[]::new))
          .check(SOURCE);
    }
    assertThat(
            SOURCE.getPackage("mrci.cli").getClasses().stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName))
        .containsExactlyInAnyOrder("Main", "Hosted", "Tuning", "package-info");
  }

  /** A public type in these packages stays for good, so each must be put on the list on purpose. */
  @Test
  void theSupportedTypesAreThoseOfTheList() throws IOException {
    String supported = Files.readString(Path.of("pom.xml"));
    assertThat(
            SOURCE.stream()
                .filter(
                    type -> supported.contains("<include>" + type.getPackageName() + "</include>"))
                .filter(ArchitectureTest::isVisible)
                .map(JavaClass::getName))
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(Path.of("src/test/resources/supported-types.txt")));
  }

  private static boolean isVisible(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ArchitectureTest::isVisible).orElse(true);
  }

  @Test
  void theMixturesMachineryServesOnlyItsPublicFace() {
    noClasses()
        .that()
        .resideOutsideOfPackages("mrci.study.mixture", "mrci.study.prediction")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("mrci.study.mixture")
        .check(SOURCE);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("mrci.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void onlyTheCatalogKnowsTheBackEnds() {
    noClasses()
        .that()
        .resideOutsideOfPackage("mrci.solver.*..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("mrci.solver.exact", "mrci.solver.mip", "mrci.solver.heuristic")
        .check(SOURCE);
    noClasses()
        .that()
        .resideInAnyPackage("mrci.inference", "mrci.rule")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("mrci.solver.catalog")
        .check(SOURCE);
  }

  @Test
  void theMipSolversGetNoHelpFromTheOthers() {
    noClasses()
        .that()
        .resideInAPackage("mrci.solver.mip")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("mrci.solver.exact", "mrci.solver.heuristic", "mrci.solver.catalog")
        .check(SOURCE);
  }

  @Test
  void onlyInputAndOutputTouchFiles() {
    noClasses()
        .that()
        .resideOutsideOfPackages("mrci.input", "mrci.input.file", "mrci.report..", "mrci.cli..")
        .and()
        .doNotHaveSimpleName("WindowsLibraries")
        .and()
        .resideOutsideOfPackage("mrci.solver.plugin")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.nio.file..")
        .check(SOURCE);
  }

  @Test
  void noResultRestsOnAFunctionThatDiffersBetweenPlatforms() {
    noClasses()
        .should()
        .accessTargetWhere(
            DescribedPredicate.describe(
                "is a platform's own",
                access ->
                    access.getTargetOwner().isEquivalentTo(Math.class)
                        && access.getName().matches("log.*|exp.*|pow|cos|sin|tanh?|cbrt")))
        .check(SOURCE);
  }
}
