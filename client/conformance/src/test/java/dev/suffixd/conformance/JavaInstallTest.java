package dev.suffixd.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.suffixd.testing.Programs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples as Maven projects outside the checkout, with a local repository of their own. */
@Tag("slow")
class JavaInstallTest {
  @TempDir Path folder;

  /** JUnit would warn of each link that it deletes. */
  @AfterEach
  void unlink() throws IOException {
    for (Path group : children(folder.resolve("repository"))) {
      if (Files.isSymbolicLink(group)) {
        Files.delete(group);
      }
    }
  }

  @Test
  void aProjectOnJdk17RunsTheExampleWithOnlyTheSdksJars() throws Exception {
    Programs.require("mvn");
    Path jdk = jdk17();
    Path project = folder.resolve("project");
    for (String file : List.of("pom.xml", JavaExample.SOURCE)) {
      copy(JavaExample.PROJECT.resolve(file), project.resolve(file));
    }
    Path repository = Files.createDirectory(folder.resolve("repository"));
    shareDownloads(repository);
    String version = version();
    install(repository, "", "suffixd-parent", version);
    Path proto = install(repository, "proto", "suffixd-proto", version);
    Path client = install(repository, "client/java", "suffixd-client", version);

    try (ServeProcess server = new ServeProcess(folder.resolve("data"))) {
      ProcessBuilder maven =
          new ProcessBuilder(
              "mvn",
              "-B",
              "-q",
              "-V",
              "-Dmaven.repo.local=" + repository,
              "-Dmdep.outputFile=classpath",
              "-Dexec.args=" + server.address(),
              "compile",
              "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath",
              "exec:java");
      maven.directory(project.toFile()).environment().put("JAVA_HOME", jdk.toString());
      assertThat(JavaExample.output(maven, folder))
          .contains("Java version: 17", JavaExample.shown("text"));
    }
    List<Path> jars =
        Stream.of(Files.readString(project.resolve("classpath")).split(File.pathSeparator))
            .map(Path::of)
            .toList();
    assertThat(jars)
        .filteredOn(jar -> jar.startsWith(repository.resolve("dev")))
        .containsExactlyInAnyOrder(proto, client);
    for (Path jar : jars) {
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        assertThat(zip.stream().map(ZipEntry::getName))
            .noneMatch(name -> name.matches("dev/suffixd/(?!client/|v1/).+"));
      }
    }
  }

  @Test
  void aProjectEmbedsTheEngine() throws Exception {
    Programs.require("mvn");
    Path project = folder.resolve("project");
    for (String file : List.of("pom.xml", JavaExample.SOURCE)) {
      copy(Checkout.ROOT.resolve("server/engine/example").resolve(file), project.resolve(file));
    }
    Path repository = Files.createDirectory(folder.resolve("repository"));
    shareDownloads(repository);
    install(repository, "", "suffixd-parent", version());
    for (String module :
        List.of(
            "server/glob",
            "storage/succinct",
            "storage/shard",
            "storage/catalog",
            "server/engine")) {
      install(repository, module, "suffixd-" + Path.of(module).getFileName(), version());
    }
    ProcessBuilder maven =
        new ProcessBuilder(
            "mvn", "-B", "-q", "-Dmaven.repo.local=" + repository, "compile", "exec:exec");
    maven
        .directory(project.toFile())
        .environment()
        .put("JAVA_HOME", System.getProperty("java.home"));

    assertThat(JavaExample.output(maven, folder)).contains("ana occurs 2 times\nat [1, 3]\n");
  }

  /** Links to all that Maven has downloaded before, but for the folder of this project's group. */
  private static void shareDownloads(Path repository) throws IOException {
    Path usual =
        Path.of(
            System.getProperty(
                "localRepository", System.getProperty("user.home") + "/.m2/repository"));
    for (Path group : children(usual)) {
      if (!group.endsWith("dev")) {
        Files.createSymbolicLink(repository.resolve(group.getFileName()), group);
      }
    }
  }

  /** Puts a module where {@code mvn install} would, and returns the place of its jar. */
  private static Path install(Path repository, String module, String artifact, String version)
      throws IOException {
    Path source = Checkout.ROOT.resolve(module);
    Path target = repository.resolve("dev/suffixd").resolve(artifact).resolve(version);
    String name = artifact + "-" + version;
    copy(source.resolve("pom.xml"), target.resolve(name + ".pom"));
    Path jar = target.resolve(name + ".jar");
    if (!module.isEmpty()) {
      Path built = source.resolve("target").resolve(jar.getFileName());
      assertThat(built).as("a jar, which mvn verify builds").exists();
      copy(built, jar);
    }
    return jar;
  }

  private static String version() throws IOException {
    return Files.readString(Checkout.ROOT.resolve("pom.xml")).split("</?version>", 3)[1];
  }

  private static Path jdk17() throws IOException {
    List<Path> homes = new ArrayList<>();
    Stream.of("JAVA17_HOME", "JAVA_HOME")
        .map(System::getenv)
        .filter(Objects::nonNull)
        .map(Path::of)
        .forEach(homes::add);
    homes.addAll(children(Path.of("/usr/lib/jvm")));
    for (Path home : homes) {
      Path release = home.resolve("release");
      if (Files.exists(home.resolve("bin/javac"))
          && Files.exists(release)
          && Files.readString(release).contains("JAVA_VERSION=\"17")) {
        return home;
      }
    }
    String problem = "found no JDK 17; set JAVA17_HOME";
    assumeTrue(Boolean.parseBoolean(System.getenv("CI")), problem);
    throw new AssertionError(problem);
  }

  private static List<Path> children(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> children = Files.list(folder)) {
      return children.toList();
    }
  }

  private static void copy(Path from, Path to) throws IOException {
    Files.createDirectories(to.getParent());
    Files.copy(from, to);
  }
}
