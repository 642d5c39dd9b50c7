package dev.suffixd.testing;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** Changes to bytes, of the kinds that upset parsers. */
public final class Mutations {
  private static final long[] EDGES = {
    0,
    1,
    -1,
    127,
    128,
    255,
    65_535,
    1 << 24,
    Integer.MAX_VALUE,
    Integer.MIN_VALUE,
    Long.MAX_VALUE,
    Long.MIN_VALUE
  };

  private Mutations() {}

  /**
   * Returns a copy with a few changes, which may move or cut parts and put in some of the words.
   */
  public static byte[] of(RandomGenerator random, byte[] bytes, List<byte[]> words) {
    byte[] changed = bytes.clone();
    for (int left = 1 << random.nextInt(4); left > 0; left--) {
      int at = random.nextInt(changed.length + 1);
      int end = Math.min(changed.length, at + (1 << random.nextInt(8)));
      switch (random.nextInt(8)) {
        case 0 ->
            changed =
                splice(changed, at, random.nextInt(4) == 0 ? changed.length : end, new byte[0]);
        case 1 -> {
          int to = random.nextInt(changed.length + 1);
          changed = splice(changed, to, to, Arrays.copyOfRange(changed, at, end));
        }
        case 2, 3 -> {
          if (!words.isEmpty()) {
            changed = splice(changed, at, at, words.get(random.nextInt(words.size())));
          }
        }
        default -> overwrite(random, changed, 0, changed.length);
      }
    }
    return changed;
  }

  /** Changes a bit, a byte, a number or a run in {@code [from, to)}. */
  public static void overwrite(RandomGenerator random, byte[] bytes, int from, int to) {
    if (from == to) {
      return;
    }
    // Counts and sizes tend to come first.
    int at = random.nextInt(from, random.nextInt(4) == 0 ? Math.min(to, from + 64) : to);
    switch (random.nextInt(5)) {
      case 0 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
      case 1 -> bytes[at] = (byte) random.nextInt();
      case 2 -> bytes[at] += (byte) (random.nextBoolean() ? 1 : -1);
      case 3 ->
          Arrays.fill(bytes, at, Math.min(to, at + random.nextInt(64)), (byte) -random.nextInt(2));
      default -> {
        int width = 2 << random.nextInt(3);
        int start = at - (at - from) % width;
        long edge = EDGES[random.nextInt(EDGES.length)];
        boolean big = random.nextBoolean();
        for (int i = 0; i < width && start + i < to; i++) {
          bytes[start + i] = (byte) (edge >>> (8 * (big ? width - 1 - i : i)));
        }
      }
    }
  }

  private static byte[] splice(byte[] bytes, int from, int to, byte[] part) {
    return ByteBuffer.allocate(bytes.length - (to - from) + part.length)
        .put(bytes, 0, from)
        .put(part)
        .put(bytes, to, bytes.length - to)
        .array();
  }
}
