package dev.suffixd.shard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.shard.codec.text.TextBlocks;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.testing.Seeded;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredTextTest {
  @TempDir Path folder;

  private static ShardFormat format(Alphabet alphabet) {
    return ShardFormat.of(alphabet, Layout.BALANCED, Tree.NONE, null);
  }

  /** Returns bytes of so many values, which may repeat with a period. */
  private static byte[] text(SplittableRandom random, int length, int values, int period) {
    byte[] text = new byte[length];
    for (int i = 0; i < length; i++) {
      text[i] =
          i >= period && random.nextInt(20) > 0
              ? text[i - period]
              : (byte) (255 - random.nextInt(values));
    }
    return text;
  }

  @Seeded(2)
  void blocksOfEveryEncodingGiveTheirText(long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    for (Alphabet alphabet : List.of(Alphabet.BYTES, Alphabet.TOKENS)) {
      int width = alphabet.width();
      List<byte[]> documents =
          IntStream.range(0, 20)
              .mapToObj(i ->
                  text(
                      random,
                      i % 10 == 9 ? 0 : 4 * random.nextInt(5000, 10_000),
                      1 << (i % 10),
                      i < 10 ? Integer.MAX_VALUE : 40))
              .toList();
      try (Shard shard = TestShards.open(folder, format(alphabet), documents)) {
        TextBlocks blocks =
            new TextBlocks(
                shard.sections().section(TextBlocks.SECTION), (int) shard.size().rows(), width, 14);
        Ranges ranges = new Ranges();
        ByteArrayOutputStream expected = new ByteArrayOutputStream();
        for (int i = 0, document = 0; i < 400; i++) {
          document = random.nextInt(4) == 0 ? random.nextInt(documents.size()) : document;
          int length = shard.documents().length(document);
          int from = i % 20 == 0 ? 0 : random.nextInt(length + 1);
          int to = i % 20 == 0 ? length : Math.min(length, from + random.nextInt(200));
          int start = shard.documents().start(document);
          ranges.add(document, start + from, start + to);
          expected.write(documents.get(document), from * width, (to - from) * width);
        }
        TextBlocks.Reader reader = blocks.reader(random.nextInt(1, 9));
        assertThat(reader.extract(ranges, new byte[expected.size()]))
            .isEqualTo(expected.toByteArray());
        assertThat(reader.extract(ranges, new byte[expected.size()]))
            .isEqualTo(expected.toByteArray());
        assertThat(shard.text().extract(ranges)).isEqualTo(expected.toByteArray());
      }
    }
  }

  @Test
  void fourLettersTakeTwoBitsEvenInShortDocuments() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<byte[]> reads = IntStream.range(0, 1000).mapToObj(_ -> text(random, 99, 4, 99)).toList();
    try (Shard shard = TestShards.open(folder, format(Alphabet.BYTES), reads)) {
      assertThat(shard.structures().get("text")).isBetween(25_000L, 25_200L);
    }
  }

  @Test
  void onlyTheFmIndexesMayLeaveTheTextOut() throws IOException {
    ShardFormat small = ShardFormat.of(Alphabet.BYTES, Layout.SMALL, null, null);
    List<byte[]> documents = List.of(new byte[] {1, 2, 3});
    for (ShardFormat format :
        List.of(
            small,
            small.withText(TextStorage.ON),
            format(Alphabet.BYTES).withText(TextStorage.OFF))) {
      try (Shard shard = TestShards.open(folder, format, documents)) {
        assertThat(shard.format()).isEqualTo(format);
        assertThat(shard.structures().containsKey("text"))
            .isEqualTo(format.equals(small.withText(TextStorage.ON)));
      }
    }
    assertThatThrownBy(
            () -> ShardFormat.of(Alphabet.BYTES, Layout.FAST, null, null).withText(TextStorage.OFF))
        .hasMessageContaining("always stores its text");
  }
}
