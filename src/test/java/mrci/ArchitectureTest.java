package mrci;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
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
