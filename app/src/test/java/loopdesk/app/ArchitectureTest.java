package loopdesk.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.plc.Plc;
import org.junit.jupiter.api.Test;

class ArchitectureTest {

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
          .importPackages("loopdesk");

  @Test
  void theAppUsesTheLinkAndBothUseTheCore() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("app")
        .definedBy("loopdesk.app..")
        .layer("link")
        .definedBy("loopdesk.link..")
        .layer("core")
        .definedBy("loopdesk.core..")
        .whereLayer("app")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("link")
        .mayOnlyBeAccessedByLayers("app")
        .check(PRODUCT);
  }

  @Test
  void packagesHaveNoCycles() {
    // A deprecated front stays where it was released, and leads to the code that has replaced it.
    slices()
        .matching("loopdesk.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            DescribedPredicate.describe(
                "a deprecated front",
                (JavaClass origin) -> origin.isAnnotatedWith(Deprecated.class)),
            DescribedPredicate.alwaysTrue())
        .check(PRODUCT);
  }

  @Test
  void onlyTheWindowUsesJavaFx() {
    noClasses()
        .that()
        .resideInAnyPackage("loopdesk.core..", "loopdesk.link..", "loopdesk.app.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("javafx..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheLinkUsesSockets() {
    noClasses()
        .that()
        .resideOutsideOfPackage("loopdesk.link..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.n(et|io\\.channels)\\..*Socket.*|com\\.sourceforge\\.snap7\\..*")
        .check(PRODUCT);
  }

  @Test
  void noTunerSeesTheSimulatedProcess() {
    noClasses()
        .that()
        .resideInAnyPackage("loopdesk.core.selftuner..", "loopdesk.core.guided..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("loopdesk.core.process..", "loopdesk.core.simulation..")
        .check(PRODUCT);
  }

  @Test
  void onlyAWritePlanWritesToACpu() {
    noClasses()
        .that()
        .resideOutsideOfPackage("loopdesk.link..")
        .and()
        .doNotBelongToAnyOf(LoopPort.class)
        .should()
        .accessTargetWhere(
            DescribedPredicate.describe(
                "Plc.write",
                (JavaAccess<?> access) ->
                    access.getName().equals("write")
                        && access.getTargetOwner().isAssignableTo(Plc.class)))
        .check(PRODUCT);
    noClasses()
        .that()
        .resideOutsideOfPackage("loopdesk.core.write")
        .should()
        .accessTargetWhere(
            DescribedPredicate.describe(
                "LoopPort.write",
                (JavaAccess<?> access) ->
                    access.getName().equals("write")
                        && access.getTargetOwner().isAssignableTo(LoopPort.class)))
        .check(PRODUCT);
  }

  @Test
  void nothingStopsOrStartsACpu() {
    noClasses()
        .should()
        .accessTargetWhere(
            DescribedPredicate.describe(
                "Moka7's CPU control",
                (JavaAccess<?> access) -> access.getName().matches("Plc(Stop|ColdStart|HotStart)")))
        .check(PRODUCT);
  }
}
