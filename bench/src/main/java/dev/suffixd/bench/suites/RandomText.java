package dev.suffixd.bench.suites;

import dev.suffixd.bench.harness.Setup;
import dev.suffixd.shard.Alphabet;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** Uniformly random symbols, the same in every run. */
final class RandomText {
  static final int SYMBOLS = 1 << 21;

  private RandomText() {}

  /** Returns a file with symbols below {@code size}. */
  static Path write(Setup setup, Alphabet alphabet, int size) throws IOException {
    Random random = new Random(size);
    ByteBuffer text = ByteBuffer.allocate(SYMBOLS * alphabet.width());
    while (text.hasRemaining()) {
      if (alphabet == Alphabet.TOKENS) {
        text.putInt(random.nextInt(size));
      } else {
        text.put((byte) random.nextInt(size));
      }
    }
    return Files.write(setup.newFolder().resolve("text"), text.array());
  }
}
