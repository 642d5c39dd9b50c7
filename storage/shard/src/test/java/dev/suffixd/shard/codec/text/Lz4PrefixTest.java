package dev.suffixd.shard.codec.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.testing.Seeded;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jpountz.lz4.LZ4Factory;

class Lz4PrefixTest {
  private static final int BLOCK = 4096;

  /** Returns literals and matches of all kinds of lengths and distances. */
  private static byte[] text(SplittableRandom random) {
    byte[] text = new byte[random.nextBoolean() ? BLOCK : random.nextInt(1, BLOCK)];
    for (int at = 0; at < text.length; ) {
      int end = Math.min(text.length, at + random.nextInt(1, 2 << random.nextInt(10)));
      int distance = random.nextInt(3) == 0 ? 0 : random.nextInt(1, 2 << random.nextInt(11));
      for (; at < end; at++) {
        text[at] = distance == 0 || distance > at ? (byte) random.nextInt() : text[at - distance];
      }
    }
    return text;
  }

  @Seeded(2)
  void everyPrefixIsThatOfTheText(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Lz4Prefix decoder = new Lz4Prefix(BLOCK);
    for (int round = 0; round < 300; round++) {
      byte[] text = text(random);
      byte[] block = LZ4Factory.safeInstance().highCompressor(3).compress(text);
      if (block.length > BLOCK) {
        continue;
      }
      decoder.start(MemorySegment.ofArray(block), 0, block.length);
      for (int wanted :
          new int[] {
            random.nextInt(text.length), random.nextInt(text.length), text.length, text.length
          }) {
        assertThat(Arrays.copyOf(decoder.decode(wanted), wanted))
            .isEqualTo(Arrays.copyOf(text, wanted));
      }
    }
  }

  @Seeded(2)
  void aDamagedBlockEndsWithBytesOrAnIndexError(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Lz4Prefix decoder = new Lz4Prefix(2 * BLOCK);
    int refused = 0;
    for (int round = 0; round < 1000; round++) {
      byte[] text = text(random);
      byte[] block = LZ4Factory.safeInstance().fastCompressor().compress(text);
      block[random.nextInt(block.length)] = (byte) (random.nextBoolean() ? 255 : random.nextInt());
      try {
        decoder.start(MemorySegment.ofArray(block), 0, block.length);
        decoder.decode(text.length);
      } catch (IndexOutOfBoundsException e) {
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }
}
