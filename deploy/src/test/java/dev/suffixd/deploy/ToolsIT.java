package dev.suffixd.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.testing.Programs;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Each file passes the usual check of its kind, and a broken copy does not. All are offline. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ToolsIT {
  @TempDir Path folder;

  @Test
  void composeTakesItsFile() throws IOException {
    Source file = Source.read("compose.yaml");
    assertThat(compose(file).ok()).isEmpty();
    assertThat(compose(Source.read("compose-cluster.yaml")).ok()).isEmpty();
    assertThat(compose(file.with("cap_drop", "cap_dorp")).failure()).contains("cap_dorp");
    assertThat(compose(file.with("source: data", "source: date")).failure()).contains("date");
  }

  private Outcome compose(Source file) throws IOException {
    ProcessBuilder command =
        Outcome.command("docker-compose", "-f", file.writeTo(folder), "config", "--quiet");
    // Keeps it away from any engine that this machine has.
    command.environment().clear();
    command.environment().put("HOME", folder.toString());
    command.environment().put("DOCKER_HOST", "unix://" + folder.resolve("absent"));
    return Outcome.of(command);
  }

  @Test
  void kubernetesObjectsFitTheirSchemas() throws IOException {
    Source file = Source.read("kubernetes.yaml");
    // A kind that it does not know would only be a warning.
    assertThat(validate(file).ok())
        .contains("passed for resource service/suffixd", "passed for resource statefulset/suffixd")
        .hasLineCount(2);
    assertThat(validate(Source.read("kubernetes-cluster.yaml")).ok().lines())
        .hasSize(7)
        .allMatch(line -> line.contains("passed for resource"));
    Source broken =
        file.with("port: 7979", "port: grpc").with("readOnlyRootFilesystem", "readOnlyRoot");
    assertThat(validate(broken).failure()).contains("'grpc'", "'readOnlyRoot'");
  }

  private Outcome validate(Source file) throws IOException {
    return Outcome.of("kubernetes-validate", "--strict", file.writeTo(folder));
  }

  @Test
  void systemdTakesTheUnit() throws IOException {
    // It wants the program to exist. DeploymentIT runs the real one.
    Source unit =
        Source.read("systemd/suffixd.service")
            .with("/opt/suffixd/bin/suffixd", Programs.require("true").toString());
    assertThat(verify(unit).ok()).isEmpty();
    assertThat(verify(unit.with("ProtectHome", "ProtectHmoe")).failure()).contains("ProtectHmoe");
  }

  private Outcome verify(Source unit) throws IOException {
    // Without the option, an unknown key leaves the status 0.
    return Outcome.of("systemd-analyze", "verify", "--recursive-errors=no", unit.writeTo(folder));
  }

  @Test
  void systemdRatesTheUnitsExposureAtMostTwoOfTen() throws IOException {
    Source unit = Source.read("systemd/suffixd.service");
    rate(unit).ok();
    assertThat(rate(unit.with("CapabilityBoundingSet=", "")).failure())
        .contains("Overall exposure");
  }

  private Outcome rate(Source unit) throws IOException {
    return Outcome.of(
        "systemd-analyze", "security", "--offline=true", "--threshold=20", unit.writeTo(folder));
  }
}
