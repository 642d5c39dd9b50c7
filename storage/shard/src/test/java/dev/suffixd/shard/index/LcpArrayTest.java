package dev.suffixd.shard.index;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Lcp;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.TestShards;
import dev.suffixd.shard.Tree;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LcpArrayTest {
  @TempDir Path folder;

  @Seeded(20)
  void bothEncodingsHoldWhatNeighboursShare(long seed) throws IOException {
    check(Texts.ofBytes(new SplittableRandom(seed)).documents(12, 700));
  }

  @Test
  void equalDocumentsOfEveryByteStopAtTheirEnds() throws IOException {
    byte[] text = new byte[700];
    for (int i = 0; i < text.length; i++) {
      text[i] = (byte) i;
    }
    check(List.of(text, text, new byte[0], text));
  }

  private void check(List<byte[]> documents) throws IOException {
    List<byte[]> suffixes = new ArrayList<>();
    for (byte[] document : documents) {
      for (int start = 0; start <= document.length; start++) {
        suffixes.add(Arrays.copyOfRange(document, start, document.length));
      }
    }
    int[] positions =
        IntStream.range(0, suffixes.size())
            .boxed()
            .sorted(Comparator.comparing(suffixes::get, Arrays::compareUnsigned))
            .mapToInt(position -> position)
            .toArray();
    int[] expected = new int[positions.length];
    for (int row = 1; row < expected.length; row++) {
      byte[] suffix = suffixes.get(positions[row]);
      int mismatch = Arrays.mismatch(suffixes.get(positions[row - 1]), suffix);
      expected[row] = mismatch < 0 ? suffix.length : mismatch;
    }
    for (Lcp encoding : List.of(Lcp.COMPACT, Lcp.DIRECT)) {
      ShardFormat format =
          new ShardFormat(Alphabet.BYTES, Layout.BALANCED, Tree.SUPER_CARTESIAN, encoding);
      try (Shard shard = TestShards.open(folder, format, documents)) {
        LcpArray lcp = shard.lcp().orElseThrow();
        assertArrayEquals(expected, IntStream.range(0, expected.length).map(lcp::get).toArray());
        int[] batch = IntStream.range(0, expected.length).toArray();
        lcp.values(batch, batch.length);
        assertArrayEquals(expected, batch);
        assertArrayEquals(
            Arrays.copyOfRange(expected, 1, expected.length),
            lcp.get(1, Arrays.copyOfRange(positions, 1, positions.length)));
      }
    }
  }
}
