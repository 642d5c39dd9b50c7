package dev.suffixd.shard.codec.sparse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.TestShards;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.shard.sort.Codes;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;

class BlockScanTest {
  @Seeded(12)
  void aScanFindsWhatLiesInsideBlocks(long seed, @TempDir Path folder) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    int blockSize = random.nextInt(2, ShardFormat.MAX_BLOCK_SIZE + 1);
    byte[] text = new Texts(random, Texts.utf8("ab")).symbols(2000);
    int length = random.nextInt(1, Math.min(9, blockSize));
    byte[] pattern = Arrays.copyOf(text, length);
    int[] expected =
        IntStream.rangeClosed(0, text.length - length)
            .filter(at -> at / blockSize == (at + length - 1) / blockSize)
            .filter(at -> Arrays.equals(text, at, at + length, pattern, 0, length))
            .toArray();
    ShardFormat format = ShardFormat.of(Alphabet.BYTES, Layout.SPARSE, null, null);
    try (Shard shard = TestShards.open(folder, format.withBlockSize(blockSize), List.of(text))) {
      BatchedMonitor progress = new BatchedMonitor(Monitor.NONE);
      PackedText packed = new PackedText(shard.sections().section(SparseKind.TEXT));
      Codes codes = new Codes(shard.sections().section(Codes.SECTION));
      PackedPatterns patterns =
          new PackedPatterns(
              Patterns.of(List.of(pattern), Alphabet.BYTES), codes, packed, progress);
      BlockScan scan = new BlockScan(packed, blockSize);
      int[] counts = {0};
      scan.count(patterns, new int[] {0}, counts, progress);
      IntStream.Builder found = IntStream.builder();
      assertTrue(
          scan.report(patterns, 0, 1, (_, position) -> found.add(position) != null, progress));

      assertEquals(expected.length, counts[0]);
      assertArrayEquals(Arrays.copyOfRange(expected, 1, expected.length), found.build().toArray());
    }
  }
}
