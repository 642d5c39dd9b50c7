package dev.suffixd.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.testing.Programs;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.tomlj.Toml;

/** The built distribution, run with the commands, settings and mounts that each file gives it. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "the files are for Linux")
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DeploymentIT {
  private static final String CACHE = "/var/cache/suffixd";
  private static final int DOCKER_STOP_SECONDS = 10;

  /** What a server may take after its drain, to close its ports and its folder. */
  private static final int CLOSING_SECONDS = 5;

  private static Installation installation;
  private static Dockerfile image;

  @TempDir Path folder;

  @BeforeAll
  static void install(@TempDir Path shared) throws IOException {
    Programs.require("curl");
    installation = Installation.in(shared);
    image = new Dockerfile(Source.read("Dockerfile"));
  }

  @Test
  void archiveHoldsTheJarsThatTheCommandNamesAndIsWhatTheImageAdds() throws IOException {
    try (JarFile jar = new JarFile(installation.home().resolve("suffixd-cli.jar").toFile());
        Stream<Path> files = Files.list(installation.home().resolve("lib"))) {
      assertThat(
              files.map(file -> "lib/" + file.getFileName()).filter(name -> name.endsWith(".jar")))
          .containsExactlyInAnyOrder(
              jar.getManifest().getMainAttributes().getValue("Class-Path").split(" "));
    }
    String added = image.words("ADD").getFirst();
    assertThat(Source.FOLDER.relativize(Installation.ARCHIVE))
        .matches(FileSystems.getDefault().getPathMatcher("glob:" + added)::matches);
    assertThat(Source.read(".dockerignore").text().lines()).containsExactly("*", "!" + added);
  }

  @Test
  void launcherWorksThroughALinkAndSaysWhyACopyDoesNot() throws IOException {
    Machine machine = container(image.user());
    Path launcher = installation.home().resolve("bin/suffixd");
    Files.createSymbolicLink(folder.resolve("link"), folder.toRealPath().relativize(launcher));
    assertThat(machine.run(List.of("./link", "--version")).ok())
        .endsWith("suffixd " + Installation.VERSION + "\n");

    machine.write("/opt/copy", Files.readString(launcher));
    assertThat(machine.run(List.of("/opt/copy", "--version")).failure()).contains("do not copy it");
  }

  @Test
  void imageServesOnlyWithSecretsAndItsHealthCheckFollowsTheServer() throws IOException {
    Machine machine = container(image.user());
    for (String volume : image.array("VOLUME")) {
      machine.mountVolume(volume);
    }
    assertThat(machine.run(image.command()).failure()).contains("/etc/suffixd/tokens/tokens");
    machine.mountSecret("tls", "/etc/suffixd/tls");
    machine.mountSecret("tokens", "/etc/suffixd/tokens");
    List<String> ports = image.words("EXPOSE");
    try (Served server = start(machine, image.command())) {
      server.awaitReady(ports.getFirst(), ports.getLast());
      server.checkCalls(ports.getFirst(), ports.getLast(), "localhost");
      server.checkProcess(CACHE);
      machine.run(image.array("HEALTHCHECK")).ok();
      // As with `docker exec`, which needs no token.
      assertThat(machine.run(List.of("suffixd", "count", "docs", "needle")).ok()).isEqualTo("2\n");
      server.stop();
    }
    assertThat(machine.run(image.array("HEALTHCHECK")).status()).isEqualTo(1);
    assertThat(image.user()).isPositive();
    checkGrace(image.environment().get("SUFFIXD_DRAIN_TIMEOUT"), DOCKER_STOP_SECONDS + "s");
  }

  @Test
  void composeServiceServes() throws IOException {
    runCompose(Source.read("compose.yaml"));
  }

  @Test
  void mistypedSettingFailsTheseTests() throws IOException {
    Source broken = Source.read("compose.yaml").with("SUFFIXD_MAX_CALLS", "SUFFIXD_MAX_CALS");
    assertThatThrownBy(() -> runCompose(broken))
        .hasMessageContaining("SUFFIXD_MAX_CALS is no setting");
  }

  private void runCompose(Source file) throws IOException {
    Node service = Node.documents(file).items().getFirst().at("services", "suffixd");
    Machine machine = container(image.user());
    service.pairs("environment").forEach(machine::set);
    for (Node mount : service.items("volumes")) {
      if (mount.text("type").equals("bind")) {
        machine.mountSecret(mount.text("source").replace("./secrets/", ""), mount.text("target"));
      } else {
        machine.mountVolume(mount.text("target"));
      }
    }
    List<String> ports =
        service.items("ports").stream().map(port -> port.text().replaceFirst(".*:", "")).toList();
    try (Served server = start(machine, image.command())) {
      server.awaitReady(ports.getFirst(), ports.getLast());
      server.checkCalls(ports.getFirst(), ports.getLast(), "suffixd:" + ports.getLast());
      server.checkProcess(CACHE);
      machine.run(image.array("HEALTHCHECK")).ok();
      server.stop();
    }
    checkGrace(
        service.text("environment", "SUFFIXD_DRAIN_TIMEOUT"), service.text("stop_grace_period"));
  }

  @Test
  void podServesOnItsServicesPortsAndAnswersItsProbes() throws IOException {
    Node objects = Node.documents(Source.read("kubernetes.yaml"));
    Node service = objects.where("kind", "Service");
    Node set = objects.where("kind", "StatefulSet").at("spec");
    Node pod = set.at("template", "spec");
    Node container = pod.items("containers").getFirst();
    assertThat(set.pairs("template", "metadata", "labels"))
        .containsAllEntriesOf(service.pairs("spec", "selector"))
        .containsAllEntriesOf(set.pairs("selector", "matchLabels"));

    Machine machine = container(Integer.parseInt(pod.text("securityContext", "runAsUser")));
    container
        .items("env")
        .forEach(variable -> machine.set(variable.text("name"), variable.text("value")));
    String claim = set.items("volumeClaimTemplates").getFirst().text("metadata", "name");
    for (Node mount : container.items("volumeMounts")) {
      String name = mount.text("name");
      if (name.equals(claim) || pod.at("volumes").where("name", name).has("emptyDir")) {
        machine.mountVolume(mount.text("mountPath"));
      } else {
        String secret = pod.at("volumes").where("name", name).text("secret", "secretName");
        machine.mountSecret(secret.replace("suffixd-", ""), mount.text("mountPath"));
      }
    }
    assertThat(container.at("volumeMounts").where("name", claim).text("mountPath"))
        .isEqualTo(image.environment().get("SUFFIXD_DATA"));

    List<String> ports =
        service.items("spec", "ports").stream()
            .map(port -> number(container, port.text("targetPort")))
            .toList();
    try (Served server = start(machine, image.command())) {
      server.awaitReady(ports.getFirst(), ports.getLast());
      for (String probe : List.of("startupProbe", "livenessProbe", "readinessProbe")) {
        Node get = container.at(probe, "httpGet");
        String address = machine.address(number(container, get.text("port")));
        assertThat(server.curl(get.text("scheme") + "://" + address + get.text("path")).ok())
            .isEqualTo("ok\n");
      }
      server.checkCalls(ports.getFirst(), ports.getLast(), service.text("metadata", "name"));
      server.checkProcess(CACHE);
      server.stop();
    }
    checkGrace(
        container.at("env").where("name", "SUFFIXD_DRAIN_TIMEOUT").text("value"),
        pod.text("terminationGracePeriodSeconds") + "s");
  }

  private static String number(Node container, String port) {
    return container.at("ports").where("name", port).text("containerPort");
  }

  @Test
  void unitServesWithTheSampleConfiguration() throws IOException {
    String unit = Files.readString(installation.home().resolve("systemd/suffixd.service"));
    String settings = Files.readString(installation.home().resolve("systemd/suffixd.toml"));
    Machine machine = new Machine(installation, folder, "/opt/suffixd", image.user());
    machine.write("/etc/suffixd/suffixd.toml", machine.moved(settings));
    machine.mountSecret("tls", "/etc/suffixd/tls");
    machine.mountSecret("tokens", "/etc/suffixd/tokens");
    machine.mountVolume("/var/lib/" + words(unit, "StateDirectory").getFirst());
    machine.mountVolume("/var/cache/" + words(unit, "CacheDirectory").getFirst());
    for (String word : words(unit, "Environment")) {
      String[] pair = word.split("=", 2);
      machine.set(pair[0], pair[1]);
    }
    try (Served server = start(machine, words(unit, "ExecStart"))) {
      server.awaitReady("7979", "7980");
      server.checkCalls("7979", "7980", "localhost");
      server.checkProcess(CACHE);
      server.stop();
    }
    checkGrace(
        Toml.parse(settings).getString("drain-timeout"), words(unit, "TimeoutStopSec").getFirst());
  }

  private static List<String> words(String unit, String key) {
    return unit.lines()
        .filter(line -> line.startsWith(key + "="))
        .flatMap(line -> Stream.of(line.substring(key.length() + 1).split(" ")))
        .toList();
  }

  private Machine container(int user) throws IOException {
    Machine machine = new Machine(installation, folder, image.home(), user);
    image.environment().forEach(machine::set);
    return machine;
  }

  private Served start(Machine machine, List<String> command) throws IOException {
    return new Served(installation, machine, command, folder.resolve("log"));
  }

  private static void checkGrace(String drain, String grace) {
    assertThat(seconds(drain) + CLOSING_SECONDS).isLessThanOrEqualTo(seconds(grace));
  }

  private static int seconds(String time) {
    return Integer.parseInt(time.replaceFirst("s$", ""));
  }
}
