package dev.suffixd.deploy;

import dev.suffixd.testing.Released;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The pages of the manual, either in the checkout or as a release had them.
 *
 * @param name the release's version, or {@code checkout}
 * @param root the folder that holds {@code README.md} and {@code docs}
 */
record Manual(String name, Path root) {
  static final Manual CURRENT = new Manual("checkout", Source.FOLDER.getParent());

  /** The script that makes the files which the pages take for granted. */
  static final String PREPARE = "deploy/src/test/docs/prepare";

  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^(<!-- not run: [^\n]+ -->\n)?```(sh|console)\n(.*?)^```$");

  /** Unpacks a release's zip file below a folder. */
  static Manual unpack(Path zip, Path folder) throws IOException {
    String version = zip.getParent().getFileName().toString();
    Released.unpack(zip, folder.resolve(version));
    return new Manual(version, folder.resolve(version));
  }

  /** Writes the pages and their script as a zip file, by way of an empty folder. */
  void pack(Path zip, Path folder) throws IOException {
    List<String> files = new ArrayList<>(pages());
    files.add(PREPARE);
    for (String file : files) {
      Files.createDirectories(folder.resolve(file).getParent());
      Files.copy(root.resolve(file), folder.resolve(file));
    }
    Released.pack(folder, _ -> true, zip);
  }

  List<String> pages() throws IOException {
    try (Stream<Path> docs = Files.walk(root.resolve("docs"))) {
      return Stream.concat(
              Stream.of("README.md", "CONTRIBUTING.md"),
              docs.map(page -> root.relativize(page).toString()))
          .filter(page -> page.endsWith(".md"))
          .sorted()
          .toList();
    }
  }

  List<String> pagesWithCommands() throws IOException {
    return pages().stream().filter(page -> !blocks(page).isEmpty()).toList();
  }

  String text(String file) {
    try {
      return Files.readString(root.resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the blocks to run. Group 2 is {@code sh} or {@code console}, and group 3 the text. */
  List<MatchResult> blocks(String page) {
    return BLOCK.matcher(text(page)).results().filter(block -> block.group(1) == null).toList();
  }

  @Override
  public String toString() {
    return name;
  }
}
