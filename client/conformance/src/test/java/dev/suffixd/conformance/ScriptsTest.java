package dev.suffixd.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.testing.Programs;
import dev.suffixd.testing.Released;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The checks that belong to other toolchains than Maven's. */
class ScriptsTest {
  private static final String PROTOS = "protos.binpb";

  @TempDir Path folder;

  @Test
  void theProtosPassBufLint() throws Exception {
    Checkout.run(Map.of("PATH", Programs.path("node", "npm")), "scripts/buf", "lint");
  }

  @Test
  void theProtosBreakNoRelease() throws Exception {
    Map<String, String> environment = Map.of("PATH", Programs.path("node", "npm"));
    Optional<Path> next = Released.next(PROTOS);
    if (next.isPresent()) {
      Checkout.run(
          environment,
          "scripts/buf",
          "build",
          "--exclude-source-info",
          "-o",
          next.get().toAbsolutePath().toString());
    }

    assertThat(Released.all(PROTOS))
        .isNotEmpty()
        .allSatisfy(release ->
            Checkout.run(
                environment,
                "scripts/buf",
                "breaking",
                "--against",
                release.toAbsolutePath().toString()));
  }

  @ParameterizedTest
  @EnumSource
  void anSdkPassesItsLintersAndItsGeneratedCodeIsCurrent(Sdk sdk) throws Exception {
    sdk.run("lint", Map.of());
  }

  @ParameterizedTest
  @EnumSource
  void anSdkPassesItsTestsAndRunsItsExample(Sdk sdk) throws Exception {
    runWithServer(sdk, "test");
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void anSdkInstallsAndRunsOutsideTheCheckout(Sdk sdk) throws Exception {
    runWithServer(sdk, "install", "git");
  }

  /** Each gets a new server, since the examples may name their indexes alike. */
  private void runWithServer(Sdk sdk, String command, String... programs) throws Exception {
    try (ServeProcess server = new ServeProcess(folder.resolve("data"))) {
      sdk.run(command, Map.of("SUFFIXD_SERVER", server.address()), programs);
    }
  }
}
