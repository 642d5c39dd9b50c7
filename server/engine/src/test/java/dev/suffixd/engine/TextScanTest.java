package dev.suffixd.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.TextStorage;
import dev.suffixd.shard.Tree;
import dev.suffixd.testing.Oracle;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;

/** With no query memory a search cannot sort, so it scans the stored text or else the rows. */
class TextScanTest {
  @TempDir Path folder;

  @Seeded(2)
  void bothScansFindOccurrencesThatCrossWindowsAndBlocks(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Texts texts = new Texts(random, new byte[] {'a', 'a', 'a', (byte) 0xE9});
    List<byte[]> documents =
        IntStream.range(0, 6).mapToObj(i -> texts.symbols(i % 2 == 0 ? 20_000 : i - 1)).toList();
    List<byte[]> patterns =
        IntStream.of(1, 3, 3, 9, 30, 64)
            .mapToObj(length -> {
              int start = random.nextInt(19_000);
              return Arrays.copyOfRange(documents.getFirst(), start, start + length);
            })
            .toList();
    for (boolean text : List.of(true, false)) {
      ShardFormat format = ShardFormat.of(Alphabet.BYTES, Layout.BALANCED, Tree.NONE, null);
      try (Fixture index =
          new Fixture(
                  folder.resolve("text-" + text),
                  format.withText(text ? TextStorage.ON : TextStorage.OFF),
                  1)
              .with(0, documents)) {
        index.delete(List.of(index.docs.get(2)));
        assertThat(
                index.locate(Query.of(patterns), LocateOptions.in(Order.DOCUMENT)).found().stream()
                    .map(found -> found.hit(index.docs))
                    .toList())
            .isEqualTo(
                Oracle.locate(
                    index.docs.stream().map(Fixture.Doc::text).toList(), patterns, true, false));
      }
    }
  }
}
