package dev.suffixd.checks;

import com.google.googlejavaformat.java.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs google-java-format, which takes files and no folders, on every Java file of the project. */
final class Format {
  private static final Pattern MODULE = Pattern.compile("<module>(.*)</module>");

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
    addSources(Path.of("."), arguments);
    Main.main(arguments.toArray(String[]::new));
  }

  /** Adds the Java files of a module and of the modules below it, and enters no other's folders. */
  private static void addSources(Path module, List<String> arguments) throws IOException {
    Path sources = module.resolve("src");
    if (Files.isDirectory(sources)) {
      try (Stream<Path> files = Files.walk(sources)) {
        files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(arguments::add);
      }
    }
    Matcher inner = MODULE.matcher(Files.readString(module.resolve("pom.xml")));
    while (inner.find()) {
      addSources(module.resolve(inner.group(1)), arguments);
    }
  }
}
