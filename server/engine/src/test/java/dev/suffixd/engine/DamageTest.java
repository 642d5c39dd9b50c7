package dev.suffixd.engine;

import static dev.suffixd.engine.Shorthands.listingOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.IndexRef;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.WantedSettings;
import dev.suffixd.catalog.Write;
import dev.suffixd.catalog.WriteOptions;
import dev.suffixd.shard.Monitor;
import dev.suffixd.testing.Damage;
import dev.suffixd.testing.Texts;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DamageTest {
  private static final CatalogOptions READER =
      CatalogOptions.defaults().withBackground(false).withWritable(false);
  private static final Query QUERY = Fixture.query("an", "line");

  @TempDir Path folder;
  private List<Path> files;
  private final List<Object> right = new ArrayList<>();

  private static void write(Database database, String index, String... names) {
    try (Write write =
        database.catalog().write(WriteOptions.to(index).creating(WantedSettings.ANY))) {
      for (String name : names) {
        write.put(Put.of(name, Put.Mode.REPLACE));
        write.append(Texts.utf8((name + " banana line " + names.length + "\n").repeat(300)));
      }
      write.commit(Progress.NONE);
    }
  }

  @BeforeEach
  void fill() {
    try (Database database = Database.open(folder, READER.withWritable(true), 0)) {
      write(database, "other", "x");
      write(database, "docs", "a", "b", "c");
      write(database, "docs", "b", "d");
      files =
          database.catalog().index("docs").version().files().stream()
              .map(file -> folder.resolve("shards").resolve(file.name()))
              .toList();
      assertThat(files).hasSize(3);
      calls().forEach(call -> right.add(ask(database, call)));
      assertThat(right.getFirst()).isEqualTo("[2400, 1200]");
    }
  }

  private static List<Function<Searcher, Object>> calls() {
    return List.of(
        searcher -> Arrays.toString(searcher.count(QUERY, Monitor.NONE)),
        searcher ->
            all(
                searcher.locate(
                    QUERY,
                    new LocateOptions(Order.DOCUMENT, true, null, false),
                    Window.ALL,
                    Monitor.NONE),
                found ->
                    Arrays.deepToString(
                        new Object[] {found.documentIds(), found.starts(), found.lines()})),
        searcher ->
            all(
                searcher.extract(
                    Stream.of("a", "b", "c", "d").map(Shorthands::wholeDocument).toList(),
                    Monitor.NONE),
                pieces -> pieces.stream().map(piece -> ByteBuffer.wrap(piece.symbols())).toList()),
        searcher ->
            all(
                searcher.documents(listingOf(Filter.ALL), Window.ALL, Monitor.NONE),
                List::toString));
  }

  private static <T> List<Object> all(Pages<T> stream, Function<T, Object> describe) {
    try (stream) {
      return Fixture.pages(stream).stream().map(Page::results).map(describe).toList();
    }
  }

  private static Object ask(Database database, Function<Searcher, Object> call) {
    try (Searcher searcher = database.searcher("docs")) {
      return call.apply(searcher);
    }
  }

  private void assertRightOrNamed(Database database, Path file) {
    for (int i = 0; i < right.size(); i++) {
      try {
        assertThat(ask(database, calls().get(i))).isEqualTo(right.get(i));
      } catch (DatabaseException e) {
        assertThat(e.reason()).as(e.getMessage()).isEqualTo(Reason.DAMAGED_FILE);
        assertThat(e.getMessage()).contains(file.toString());
      }
    }
    assertThat(database.catalog().verify(IndexRef.parse("docs"), false, Progress.NONE).damage())
        .containsOnlyKeys(file.toString());
    try (Searcher other = database.searcher("other")) {
      assertThat(other.count(QUERY, Monitor.NONE)).containsExactly(600, 300);
    }
  }

  private void assertRightOrNamed(Path file) {
    try (Database database = Database.open(folder, READER, 0)) {
      assertRightOrNamed(database, file);
    }
  }

  /** Returns places in the header, each section and its entry in the table, and the footer. */
  private static List<Integer> places(byte[] bytes) {
    ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int footer = bytes.length - 16;
    List<Integer> places =
        new ArrayList<>(List.of(0, 8, 12, 16, 63, footer, footer + 4, footer + 15));
    for (int entry = footer - 64 * file.getInt(footer); entry < footer; entry += 64) {
      places.add((int) (file.getLong(entry + 48) + file.getLong(entry + 56) / 2));
      places.add(entry + 48);
    }
    return places;
  }

  private static int[] cuts(int length) {
    return new int[] {0, 1, 64, 80, length / 2, length - 16, length - 1};
  }

  @Test
  void aFlippedByteGivesTheRightAnswerOrNamesItsFile() throws IOException {
    for (Path file : files) {
      byte[] whole = Files.readAllBytes(file);
      for (int place : places(whole)) {
        byte[] flipped = whole.clone();
        flipped[place] ^= 4;
        assertRightOrNamed(Damage.overwrite(file, flipped));
      }
      Damage.overwrite(file, whole);
    }
  }

  @Test
  void aCutOrMissingFileIsNamed() throws IOException {
    for (Path file : files) {
      byte[] whole = Files.readAllBytes(file);
      for (int length : cuts(whole.length)) {
        assertRightOrNamed(Damage.overwrite(file, Arrays.copyOf(whole, length)));
      }
      Files.delete(file);
      assertRightOrNamed(file);
      Damage.overwrite(file, whole);
    }
  }

  @Test
  void aFileThatIsCutWhileMappedIsNamedAndServesAgainOnceRestored() throws IOException {
    try (Database database = Database.open(folder, READER.withWritable(true), 0)) {
      for (Path file : files) {
        byte[] whole = Files.readAllBytes(file);
        for (int length : cuts(whole.length)) {
          assertThat(calls().stream().map(call -> ask(database, call)).toList()).isEqualTo(right);
          assertRightOrNamed(database, Damage.overwrite(file, Arrays.copyOf(whole, length)));
          Damage.overwrite(file, whole);
        }
      }
    }
  }
}
