package dev.suffixd.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * What a suite works with.
 *
 * @param corpora the folder that {@code bench/corpora} laid out
 * @param peers the folder of the peers' drivers
 * @param scratch a folder that is deleted after the run
 * @param quick whether to trade accuracy for time
 */
record Setup(Path corpora, Path peers, Path scratch, boolean quick) {
  static final int QUICK_BYTES = 8 << 20;

  /** Returns the file of a flat corpus; in a quick run, of its start. */
  Path flat(String corpus) throws IOException {
    Path whole = corpora.resolve("flat").resolve(corpus);
    if (!quick) {
      return whole;
    }
    try (InputStream in = Files.newInputStream(whole)) {
      return Files.write(newFolder().resolve(corpus), in.readNBytes(QUICK_BYTES));
    }
  }

  /** Makes an empty folder that lasts until the run ends. */
  Path newFolder() throws IOException {
    return Files.createTempDirectory(scratch, "");
  }
}
