package dev.suffixd.shard.codec.fast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.TestShards;
import dev.suffixd.shard.TextStorage;
import dev.suffixd.shard.Tree;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.shard.read.Shard;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompressedTextTest {
  private static final ShardFormat FORMAT =
      ShardFormat.of(Alphabet.BYTES, Layout.WORDS, Tree.NONE, null)
          .withText(TextStorage.COMPRESSED);

  @TempDir Path folder;

  /** Each symbol is one of two that the last two allow: 1 bit of order 2, and 4 bits of order 1. */
  @Test
  void aTextTakesAboutItsEntropyOfTheBestOrder() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    byte[] text = new byte[300_000];
    for (int i = 2; i < text.length; i++) {
      text[i] = (byte) ((text[i - 2] + 3 * text[i - 1] + random.nextInt(2)) % 17);
    }

    assertThat(bitsOfEachSymbol(text)).isBetween(1.0, 1.8);
  }

  /** With Fibonacci's numbers as counts, an unlimited Huffman code has codewords of 28 bits. */
  @Test
  void veryRareSymbolsAreReadBack() throws IOException {
    List<Byte> symbols = new ArrayList<>();
    for (int symbol = 0, count = 1, next = 2; symbol < 28; symbol++) {
      symbols.addAll(Collections.nCopies(count, (byte) ('A' + symbol)));
      next += count;
      count = next - count;
    }
    Collections.shuffle(symbols, new SplittableRandom(1));

    byte[] text = new byte[symbols.size()];
    IntStream.range(0, text.length).forEach(i -> text[i] = symbols.get(i));

    assertThat(bitsOfEachSymbol(text)).isLessThan(3);
  }

  private double bitsOfEachSymbol(byte[] text) throws IOException {
    try (Shard shard = TestShards.open(folder, FORMAT, List.of(text))) {
      assertArrayEquals(text, shard.text().extract(new Ranges().add(0, 0, text.length)));
      return 8.0 * shard.structures().get("text") / text.length;
    }
  }
}
