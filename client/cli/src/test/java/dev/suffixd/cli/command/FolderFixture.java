package dev.suffixd.cli.command;

import dev.suffixd.cli.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

/** Short ways to change a folder and to add it. In a line, {@code @} is the scratch folder. */
public abstract class FolderFixture extends CommandFixture {
  @BeforeEach
  void resolveLinks() throws IOException {
    folder = folder.toRealPath();
  }

  public Outcome line(String line) {
    return run(
        Stream.of(line.strip().split(" +"))
            .map(word -> word.replace("@", folder + "/"))
            .toArray(String[]::new));
  }

  public Outcome add(String arguments) {
    return line("add c " + arguments);
  }

  /** Returns the sorted names of the index {@code c}. */
  List<String> names() {
    return local(line("documents c").out());
  }

  public List<String> names(String filter) {
    return local(line("documents c " + filter).out());
  }

  /** Returns the names, lengths, sources and metadata of an index. */
  List<String> documents(String index) {
    return local(line("documents --json " + index).out());
  }

  List<String> remembered() {
    return local(line("info c").ok()).stream()
        .filter(line -> line.startsWith("folder "))
        .map(line -> line.substring("folder".length()).strip())
        .toList();
  }

  List<String> local(String text) {
    return text.replace(folder + "/", "").lines().sorted().toList();
  }

  void files(String... names) throws IOException {
    for (String name : names) {
      file(name, "text of " + name);
    }
  }

  public void link(String name, String target) throws IOException {
    Files.deleteIfExists(folder.resolve(name));
    Files.createDirectories(folder.resolve(name).getParent());
    Files.createSymbolicLink(folder.resolve(name), folder.resolve(target));
  }

  public void delete(String name) throws IOException {
    try (Stream<Path> paths = Files.walk(folder.resolve(name))) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }

  public static String record(String id) {
    return "{\"id\":\"%s\",\"text\":\"one\",\"body\":\"other\"}\n".formatted(id);
  }
}
