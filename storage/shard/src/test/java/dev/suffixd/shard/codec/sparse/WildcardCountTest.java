package dev.suffixd.shard.codec.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.sort.CodedText;
import dev.suffixd.shard.sort.Codes;
import dev.suffixd.succinct.LittleEndian;
import dev.suffixd.succinct.PackedArray;
import dev.suffixd.testing.Oracle;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.io.ByteArrayOutputStream;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;

class WildcardCountTest {
  private static final int CODES = 4;

  @AutoClose Arena arena = Arena.ofConfined();

  @Seeded(62)
  void countsWhatLiesInsideBlocksOrGivesUp(long seed) {
    int blockSize = 2 + Math.floorMod(seed, ShardFormat.MAX_BLOCK_SIZE - 1);
    Texts texts = new Texts(new SplittableRandom(seed), new byte[] {1, 1, 2, 3});
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    for (byte[] document : texts.documents(60, 10 * blockSize)) {
      joined.writeBytes(document);
      joined.write(0);
    }
    byte[] text = joined.toByteArray();
    List<byte[]> patterns =
        Stream.generate(texts::pattern)
            .map(pattern -> Arrays.copyOf(pattern, Math.min(pattern.length, blockSize - 1)))
            .limit(20)
            .toList();
    long[] expected =
        Oracle.counts(
            Oracle.locate(List.of(text), patterns, true, false).stream()
                .filter(hit -> hit.start() % blockSize > 0)
                .filter(hit ->
                    hit.start() % blockSize + patterns.get(hit.pattern()).length <= blockSize)
                .toList(),
            patterns.size());

    WildcardCount walk = walk(text, blockSize, patterns);
    for (int pattern = 0; pattern < patterns.size(); pattern++) {
      assertEquals(expected[pattern], walk.count(pattern, Integer.MAX_VALUE));
      long tooFew = walk.steps() - 1;
      assertEquals(-1, walk.count(pattern, tooFew));
      assertThat(walk.steps()).isLessThanOrEqualTo(tooFew + 2L * blockSize);
    }
  }

  private WildcardCount walk(byte[] text, int blockSize, List<byte[]> patterns) {
    BatchedMonitor progress = new BatchedMonitor(Monitor.NONE);
    CodedText coded = CodedText.allocate(text.length, CODES, arena);
    IntStream.range(0, text.length).forEach(position -> coded.set(position, text[position]));
    PackedText packed = PackedText.of(coded, CODES, arena, progress);
    Boundaries suffixes = new Boundaries(coded, CODES, Side.right(blockSize), progress);
    PackedArray leaves = SparseKind.pack(suffixes.bySuffix(arena, Monitor.NONE), 1, arena);
    Codes codes = new Codes(arena.allocateFrom(LittleEndian.INT, 1, 2, 3));
    return new WildcardCount(
        TrieBuilder.build(suffixes, leaves, packed, arena),
        new PackedPatterns(Patterns.of(patterns, Alphabet.BYTES), codes, packed, progress),
        progress);
  }
}
