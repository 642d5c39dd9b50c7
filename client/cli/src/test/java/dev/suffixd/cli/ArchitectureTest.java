package dev.suffixd.cli;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The command has every module on its class path, so the rules between them are held here. */
class ArchitectureTest {
  private static final List<String> MODULES =
      List.of(
          "glob",
          "succinct",
          "shard",
          "catalog",
          "engine",
          "v1",
          "client",
          "rpc",
          "cluster",
          "app",
          "cli");

  /** What other modules may use of a module, beside its top package. */
  private static final Map<String, List<String>> EXPORTS =
      Map.of(
          "shard",
          List.of("build", "check", "codec", "documents", "esa", "file", "index", "read", "search"),
          "catalog",
          List.of("report", "spi", "system"),
          "engine",
          List.of("api.*", "spi"),
          "rpc",
          List.of("access", "call", "check", "http", "metrics"),
          "cli",
          List.of("command", "command.shell"));

  /** Users know these as the home of both the entry points and the types that those pass down. */
  private static final String[] FACADES = {"dev.suffixd.catalog", "dev.suffixd.engine"};

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.suffixd");

  @Test
  void aModuleUsesOnlyThoseBeforeIt() {
    for (int i = 1; i < MODULES.size(); i++) {
      forbid(MODULES.subList(0, i), packages(MODULES.subList(i, i + 1)));
    }
  }

  @Test
  void otherModulesUseOnlyExportedPackages() {
    for (String module : MODULES) {
      String top = "dev.suffixd." + module;
      String[] exported =
          EXPORTS.getOrDefault(module, List.of()).stream()
              .map(name -> top + "." + name)
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideOutsideOfPackage(top + "..")
          .should()
          .dependOnClassesThat(
              resideInAPackage(top + ".*..").and(resideOutsideOfPackages(exported)))
          .check(CLASSES);
    }
  }

  @Test
  void noPackagesFormACycle() {
    slices()
        .matching("dev.suffixd.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(resideInAnyPackage(FACADES), alwaysTrue())
        .check(CLASSES);
  }

  @Test
  void storageAndEngineKnowNothingOfGrpcAndOnlyRemoteStepsUseProtobuf() {
    List<String> modules = MODULES.subList(0, MODULES.indexOf("v1"));
    forbid(modules, "io.grpc..");
    noClasses()
        .that()
        .resideInAnyPackage(packages(modules))
        .and()
        .resideOutsideOfPackage("dev.suffixd.engine.remote")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.google.protobuf..")
        .check(CLASSES);
  }

  @Test
  void clientsKnowNothingOfStorageAndEngine() {
    forbid(
        List.of("v1", "client", "cli"),
        packages(List.of("succinct", "shard", "catalog", "engine", "rpc", "cluster")));
  }

  @Test
  void theEngineAsksForAbilitiesAndNamesNoLayout() {
    noClasses()
        .that()
        .resideInAPackage("dev.suffixd.engine..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("dev\\.suffixd\\.shard\\.(Layout|Tree|Lcp)")
        .check(CLASSES);
  }

  @Test
  void structuresKnowNothingOfFiles() {
    forbid(List.of("succinct"), "java.nio.file..", "java.nio.channels..");
  }

  private static void forbid(List<String> modules, String... used) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(modules))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(CLASSES);
  }

  private static String[] packages(List<String> modules) {
    return modules.stream().map(module -> "dev.suffixd." + module + "..").toArray(String[]::new);
  }
}
