package dev.suffixd.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.Outcome;
import dev.suffixd.testing.Seeded;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** After random changes, a sync of any part that holds them leaves what a fresh add would. */
class FolderSyncPropertyTest extends FolderFixture {
  private static final List<String> PARTS = List.of("a", "ab", "out", "a.log", "x.jsonl");

  private SplittableRandom random;
  private boolean records;
  private int written;

  @Seeded(12)
  void syncsOfPartsEqualAFreshAdd(long seed) throws IOException {
    random = new SplittableRandom(seed);
    records = seed % 2 == 1;
    useServer();
    link("alias", "r");
    files("r/.git/HEAD");
    file("r/.gitignore", "*.log\n");
    file("r/.ignore", "/a/out\n");
    write("r/first");
    String options =
        "--prefix p --exclude /ab/a --meta k=v" + (records ? " --format data --names file:id" : "");
    add("@r " + options).ok();
    for (int step = 0; step < 15; step++) {
      List<String> changed = change();
      for (String path : changed) {
        sync(around(path));
      }
      sync(around(randomPath()));
      line("add fresh" + step + " @r " + options).ok();
      assertThat(documents("c"))
          .as("step %d changed %s", step, changed)
          .isEqualTo(documents("fresh" + step));
    }
    assertThat(remembered()).hasSize(1);
  }

  /** Writes, deletes or moves something, and returns the paths that hold the change. */
  private List<String> change() throws IOException {
    String path = randomPath();
    List<String> existing;
    try (Stream<Path> all = Files.walk(folder.resolve("r"))) {
      existing =
          all.map(each -> folder.relativize(each).toString())
              .filter(each -> !each.matches("r(/\\..*|/first.*)?"))
              .sorted()
              .toList();
    }
    int choice = existing.isEmpty() ? 0 : random.nextInt(5);
    String old = choice < 3 ? path : existing.get(random.nextInt(existing.size()));
    if (choice < 3) {
      return List.of(write(path));
    }
    if (choice == 3 || (path + "/").startsWith(old + "/") || old.startsWith(path + "/")) {
      delete(old);
      return List.of(old);
    }
    String cleared = makeRoom(path);
    Files.move(folder.resolve(old), folder.resolve(path));
    return List.of(old, cleared);
  }

  private String write(String name) throws IOException {
    String path = records && !name.endsWith(".jsonl") ? name + ".jsonl" : name;
    String cleared = makeRoom(path);
    written++;
    file(path, record("i".repeat(written)).replace("one", "x".repeat(written)));
    return cleared;
  }

  /** Deletes what is in the way of a path, and returns the outermost path that changes. */
  private String makeRoom(String path) throws IOException {
    Path inTheWay = Path.of(path);
    for (Path above = inTheWay.getParent(); above != null; above = above.getParent()) {
      inTheWay = Files.isRegularFile(folder.resolve(above)) ? above : inTheWay;
    }
    if (Files.exists(folder.resolve(inTheWay))) {
      delete(inTheWay.toString());
    }
    Files.createDirectories(folder.resolve(path).getParent());
    return inTheWay.toString();
  }

  private String randomPath() {
    List<String> parts = new ArrayList<>(List.of("r"));
    random.ints(random.nextInt(1, 4), 0, PARTS.size()).mapToObj(PARTS::get).forEach(parts::add);
    return String.join("/", parts);
  }

  /** Returns a path, or a folder above it. */
  private String around(String path) {
    int slash = path.lastIndexOf('/');
    return slash > 0 && random.nextInt(3) == 0 ? around(path.substring(0, slash)) : path;
  }

  private void sync(String path) throws IOException {
    String spelling =
        switch (random.nextInt(5)) {
          case 0 -> "@" + path;
          case 1 -> "@alias" + path.substring(1);
          case 2 -> "@r/.././/" + path;
          case 3 -> Path.of("").toRealPath().relativize(folder.resolve(path)).toString();
          default -> "@alias/../" + path;
        };
    Outcome outcome = add(spelling + " --sync --force");
    if (outcome.status() != 0) {
      assertThat(outcome.error()).contains("no such file");
      assertThat(folder.resolve(path)).doesNotExist();
    }
  }
}
