package dev.suffixd.conformance;

import dev.suffixd.testing.Programs;
import dev.suffixd.testing.Released;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The protos between a cluster's nodes, which {@code server/buf.yaml} lists. */
class ClusterProtosTest {
  private static final String PROTOS = "cluster-protos.binpb";

  @Test
  void theyPassBufLintAndBreakNoRelease(@TempDir Path folder) throws Exception {
    Path image = folder.resolve(PROTOS);
    buf("lint", "server");
    buf("build", "server", "--exclude-source-info", "-o", image.toString());
    Optional<Path> next = Released.next(PROTOS);
    if (next.isPresent()) {
      Files.copy(image, next.get());
    }

    // Names may change with the records, so only the wire format is held. 0.1.0 has no such file.
    for (Path release : Released.all(PROTOS)) {
      if (!release.getParent().endsWith("0.1.0")) {
        buf(
            "breaking",
            image.toString(),
            "--config",
            "{\"version\":\"v2\",\"breaking\":{\"use\":[\"WIRE\"]}}",
            "--against",
            release.toAbsolutePath().toString());
      }
    }
  }

  private static void buf(String... arguments) throws Exception {
    Checkout.run(Map.of("PATH", Programs.path("node", "npm")), "scripts/buf", arguments);
  }
}
