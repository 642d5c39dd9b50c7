package dev.suffixd.cli;

import dev.suffixd.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs lines of bash in a folder, with none of the user's settings for suffixd or Java. */
final class Shell implements AutoCloseable {
  static final Path CHECKOUT = Path.of(System.getProperty("suffixd.checkout")).normalize();

  final Map<String, String> environment = new HashMap<>();
  private final Path folder;
  private final List<Process> started = new ArrayList<>();

  Shell(Path folder) {
    this.folder = folder;
    environment.put("PATH", System.getenv("PATH"));
    environment.put("HOME", folder.resolve("home").toString());
    environment.put("SUFFIXD_START_CACHE", "off");
    environment.put("JAVA_HOME", System.getProperty("java.home"));
  }

  /** Returns a shell in which {@code ./sx} is the packaged command. */
  static Shell withCommand(Path folder, String javaOptions) throws IOException {
    Shell shell = new Shell(folder);
    shell.environment.put("SUFFIXD_JAR", System.getProperty("suffixd.jar"));
    shell.environment.put("SUFFIXD_JAVA_OPTS", javaOptions);
    Files.createSymbolicLink(folder.resolve("sx"), CHECKOUT.resolve("suffixd"));
    return shell;
  }

  /** Starts a line, whose standard error goes to a file. */
  Process start(String line, Path err) throws IOException {
    // A file keeps the line's UTF-8 whatever the locale of this JVM.
    Path script = Files.writeString(Files.createTempFile(folder, "line", ".sh"), line);
    ProcessBuilder builder =
        new ProcessBuilder(Programs.require("bash").toString(), script.toString())
            .directory(folder.toFile())
            .redirectError(err.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    started.add(builder.start());
    return started.getLast();
  }

  Outcome run(String line) throws IOException, InterruptedException {
    Path err = Files.createTempFile(folder, "err", "");
    Process process = start(line, err);
    process.getOutputStream().close();
    byte[] out = process.getInputStream().readAllBytes();
    return new Outcome(process.waitFor(), out, Files.readString(err));
  }

  /** Ends what is still running. */
  @Override
  public void close() {
    for (Process process : started) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().onExit().join();
    }
  }
}
