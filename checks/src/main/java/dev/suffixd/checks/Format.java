package dev.suffixd.checks;

import com.google.googlejavaformat.java.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs google-java-format, which takes files and no folders, on every Java file of the project. */
final class Format {
  private Format() {}

  /** Rewrites the files if the argument is {@code fix}, and otherwise lists those that differ. */
  static void main(String[] args) throws IOException {
    List<String> arguments = new ArrayList<>();
    if (args[0].equals("fix")) {
      arguments.add("--replace");
    } else {
      System.out.println("To format files listed here: mvn -pl checks verify -Dformat.mode=fix");
      arguments.addAll(List.of("--dry-run", "--set-exit-if-changed"));
    }
    try (Stream<Path> files = Files.walk(Path.of("."))) {
      files
          .map(Path::toString)
          .filter(name -> name.endsWith(".java") && !name.contains("/target/"))
          .forEach(arguments::add);
    }
    Main.main(arguments.toArray(String[]::new));
  }
}
