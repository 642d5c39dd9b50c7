package dev.suffixd.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes the command that starts this JVM with this class path, a word a line. */
final class JavaCommand {
  private JavaCommand() {}

  static void main(String[] args) throws IOException {
    Files.write(Path.of(args[0]), words());
  }

  static List<String> words() {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    return List.of(java.toString(), "-cp", System.getProperty("java.class.path"));
  }
}
