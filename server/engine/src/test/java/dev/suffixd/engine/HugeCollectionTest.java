package dev.suffixd.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.WantedSettings;
import dev.suffixd.catalog.Write;
import dev.suffixd.catalog.WriteOptions;
import dev.suffixd.engine.api.analysis.Duplicate;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.Tree;
import dev.suffixd.testing.Texts;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Analyses more symbols than an {@code int} can count. It needs 16 GB of memory outside the heap
 * and 20 GB of disk.
 *
 * <p>Each filler document repeats a symbol of its own, so sorting reads memory in order. Those
 * symbols are the lowest, which puts the rows of the planted repeat past 2^31 as well.
 */
@Tag("slow")
class HugeCollectionTest {
  private static final long FILLER = 1L << 31;
  private static final int FILLERS = 64;
  private static final int FILLER_LENGTH = (int) (FILLER / FILLERS);
  private static final int WINDOW = 100;
  private static final int PLANTED = 1000;

  /** Half of it holds the text, its codes and the sorter's rows; one array goes to a file. */
  private static final long QUERY_MEMORY = 2 * (7 * FILLER + FILLER / 8);

  @TempDir Path folder;

  @Test
  void findsARepeatPlantedPastTwoBillionSymbols() {
    try (Database database =
        Database.open(folder, CatalogOptions.defaults().withBackground(false), QUERY_MEMORY)) {
      fill(database);
      assertEquals(
          expected(
              0,
              new Duplicate("first", 300, 300 + PLANTED),
              new Duplicate("second", 700, 700 + PLANTED)),
          duplicates(database, false));
      assertEquals(
          expected(WINDOW, new Duplicate("second", 700, 700 + PLANTED)),
          duplicates(database, true));
    }
  }

  private static void fill(Database database) {
    ShardFormat format = ShardFormat.of(Alphabet.BYTES, Layout.FAST, Tree.NONE, null);
    WriteOptions options =
        WriteOptions.to("docs").creating(WantedSettings.of(format)).withShardSize(FILLER_LENGTH);
    try (Write write = database.catalog().write(options)) {
      for (int filler = 0; filler < FILLERS; filler++) {
        begin(write, "filler" + filler);
        for (int left = FILLER_LENGTH; left > 0; left -= 1 << 18) {
          byte[] chunk = new byte[Math.min(left, 1 << 18)];
          Arrays.fill(chunk, (byte) filler);
          write.append(chunk);
        }
      }
      SplittableRandom random = new SplittableRandom(1);
      byte[] planted = new Texts(random, Texts.utf8("abcd")).symbols(PLANTED);
      plant(write, "first", new Texts(random, Texts.utf8("efgh")), 300, planted);
      plant(write, "second", new Texts(random, Texts.utf8("ijkl")), 700, planted);
      write.commit(Progress.NONE);
    }
  }

  private static void plant(Write write, String name, Texts around, int start, byte[] planted) {
    begin(write, name);
    write.append(around.symbols(start));
    write.append(planted.clone());
    write.append(around.symbols(start));
  }

  private static void begin(Write write, String name) {
    write.put(new Put(name, "", "", Put.Mode.REPLACE, "", false));
  }

  private static List<Duplicate> expected(int fillerStart, Duplicate... planted) {
    return Stream.concat(
            IntStream.range(0, FILLERS)
                .mapToObj(i -> new Duplicate("filler" + i, fillerStart, FILLER_LENGTH)),
            Stream.of(planted))
        .toList();
  }

  private static List<Duplicate> duplicates(Database database, boolean keepFirst) {
    return CopiesCase.results(
        database,
        Filter.ALL,
        Strand.FORWARD,
        (analyzer, out) -> analyzer.duplicates(new Duplicate.Options(WINDOW, keepFirst), out));
  }
}
