package dev.suffixd.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.app.TokenFile;
import dev.suffixd.testing.Authority;
import dev.suffixd.testing.Released;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the example programs of every release, unchanged, on today's libraries and server. */
class ReleasedExamplesTest {
  private static final String FILE = "examples.zip";

  private static final String JAVA = "client/java/example/" + JavaExample.SOURCE;
  private static final String JAVA_README = "client/java/README.md";
  private static final String PYTHON = "client/python/examples/tokens.py";
  private static final String PYTHON_OUTPUT = "client/python/examples/tokens.out";
  private static final String PYTHON_README = "client/python/README.md";
  private static final String TYPESCRIPT = "client/typescript/examples/search.js";
  private static final String TYPESCRIPT_OUTPUT = "client/typescript/examples/search.out";
  private static final String TYPESCRIPT_README = "client/typescript/README.md";
  private static final String GO = "client/go/example/main.go";
  private static final String GO_OUTPUT = "client/go/example/output.txt";
  private static final String EMBEDDING = "server/engine/example/" + JavaExample.SOURCE;
  private static final String SUCCINCT = "docs/succinct.md";

  /** What a release stores. */
  private static final List<String> FILES =
      List.of(
          JAVA,
          JAVA_README,
          PYTHON,
          PYTHON_OUTPUT,
          PYTHON_README,
          TYPESCRIPT,
          TYPESCRIPT_OUTPUT,
          TYPESCRIPT_README,
          GO,
          GO_OUTPUT,
          "client/go/README.md",
          EMBEDDING,
          SUCCINCT);

  /** The server that the READMEs' snippets name. The test puts its own in that place. */
  private static final String SHOWN_ADDRESS = "search.example.org:7979";

  private static List<Path> releases;
  private static ServeProcess server;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path shared) throws IOException {
    Optional<Path> next = Released.next(FILE);
    if (next.isPresent()) {
      Path copies = shared.resolve("copies");
      for (String file : FILES) {
        Files.createDirectories(copies.resolve(file).getParent());
        Files.copy(Checkout.ROOT.resolve(file), copies.resolve(file));
      }
      Released.pack(copies, _ -> true, next.get());
    }
    releases = new ArrayList<>();
    for (Path zip : Released.all(FILE)) {
      releases.add(shared.resolve(zip.getParent().getFileName()));
      Released.unpack(zip, releases.getLast());
    }
    server = new ServeProcess(shared.resolve("data"));
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  static List<Path> releases() {
    return releases;
  }

  @ParameterizedTest
  @MethodSource("releases")
  void java(Path release) throws Exception {
    assertThat(output(javaCommand(release.resolve(JAVA), server.address())))
        .isEqualTo(JavaExample.blocks(release.resolve(JAVA_README), "text").getFirst());
  }

  @ParameterizedTest
  @MethodSource("releases")
  void python(Path release) throws Exception {
    assertPrints(Sdk.PYTHON, release.resolve(PYTHON), release.resolve(PYTHON_OUTPUT));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void typescript(Path release) throws Exception {
    assertPrints(Sdk.TYPESCRIPT, release.resolve(TYPESCRIPT), release.resolve(TYPESCRIPT_OUTPUT));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void go(Path release) throws Exception {
    assertPrints(Sdk.GO, release.resolve(GO), release.resolve(GO_OUTPUT));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void embedding(Path release) throws Exception {
    assertThat(output(javaCommand(release.resolve(EMBEDDING), "data")))
        .isEqualTo("ana occurs 2 times\nat [1, 3]\n");
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("releases")
  void succinct(Path release) throws Exception {
    Path page = release.resolve(SUCCINCT);
    Path program = write("Example.java", JavaExample.blocks(page, "java").getFirst());
    assertThat(output(javaCommand(program))).isEqualTo(JavaExample.blocks(page, "text").getFirst());
  }

  /** Each snippet only makes a client, so it is put into a program that makes one call. */
  @Tag("slow")
  @ParameterizedTest
  @MethodSource("releases")
  void theReadmesSnippetsConnectWithTlsAndAToken(Path release) throws Exception {
    Authority authority = new Authority(folder.resolve("authority"));
    Authority.Identity identity = authority.issue("server");
    Authority.Identity client = authority.issue("client");
    Path ca = Files.copy(authority.certificate(), folder.resolve("ca.pem"));
    Files.copy(client.certificate(), folder.resolve("client.pem"));
    Files.copy(client.key(), folder.resolve("client.key"));
    Path tokens = folder.resolve("tokens");
    Map<String, String> token =
        Map.of("SUFFIXD_TOKEN", new TokenFile(tokens).create("test", "read", List.of("*")));

    try (ServeProcess secured =
        new ServeProcess(
            folder.resolve("data"),
            "--tls-cert=" + identity.certificate(),
            "--tls-key=" + identity.key(),
            "--tls-client-ca=" + ca,
            "--tokens=" + tokens)) {
      String java =
          """
          import dev.suffixd.client.*;
          void main() { %s IO.println(client.listIndexes().size()); client.close(); }
          """
              .formatted(snippet(release.resolve(JAVA_README), "java", secured));
      assertThat(output(javaCommand(write("Snippet.java", java)), token)).isEqualTo("0\n");

      // The scripts of the SDKs run a program in their own folder.
      String python =
          """
          import os, suffixd
          os.chdir(os.environ["FOLDER"])
          %s
          print(len(client.indexes()))
          """
              .formatted(snippet(release.resolve(PYTHON_README), "python", secured));
      assertThat(output(command(Sdk.PYTHON, write("snippet.py", python)), token)).isEqualTo("0\n");

      String typescript =
          """
          import { Client } from "suffixd";
          process.chdir(process.env.FOLDER);
          %s
          console.log(String((await client.listIndexes()).length));
          client.close();
          """
              .formatted(snippet(release.resolve(TYPESCRIPT_README), "js", secured));
      assertThat(output(command(Sdk.TYPESCRIPT, write("snippet.js", typescript)), token))
          .isEqualTo("0\n");
    }
  }

  /** Returns a README's second block of code. The first is the example. */
  private static String snippet(Path readme, String language, ServeProcess target)
      throws IOException {
    String snippet = JavaExample.blocks(readme, language).get(1);
    assertThat(snippet).contains(SHOWN_ADDRESS);
    return snippet.replace(SHOWN_ADDRESS, target.address());
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private void assertPrints(Sdk sdk, Path program, Path expected) throws Exception {
    assertThat(output(command(sdk, program), Map.of("SUFFIXD_SERVER", server.address())))
        .isEqualTo(Files.readString(expected));
  }

  private static List<String> command(Sdk sdk, Path program) throws Exception {
    return sdk.command("run", program.toString());
  }

  private static List<String> javaCommand(Path source, String... arguments) {
    List<String> command = Checkout.java(source.toString());
    command.addAll(List.of(arguments));
    return command;
  }

  private String output(List<String> command) throws Exception {
    return output(command, Map.of());
  }

  private String output(List<String> command, Map<String, String> environment) throws Exception {
    ProcessBuilder program = new ProcessBuilder(command).directory(folder.toFile());
    program.environment().putAll(environment);
    program.environment().put("FOLDER", folder.toString());
    return JavaExample.output(program, folder);
  }
}
