package dev.suffixd.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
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
  void onlyTheTopPackageOfAModuleIsItsApi() {
    for (String module : MODULES) {
      String api = "dev.suffixd." + module;
      noClasses()
          .that()
          .resideOutsideOfPackage(api + "..")
          .should()
          .dependOnClassesThat(resideInAPackage(api + ".*.."))
          .check(CLASSES);
    }
  }

  @Test
  void storageAndEngineKnowNothingOfGrpc() {
    forbid(MODULES.subList(0, MODULES.indexOf("v1")), "io.grpc..", "com.google.protobuf..");
  }

  @Test
  void clientsKnowNothingOfStorageAndEngine() {
    forbid(
        List.of("v1", "client", "cli"),
        packages(List.of("succinct", "shard", "catalog", "engine", "rpc", "cluster")));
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
