package dev.suffixd.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a suite works with.
 *
 * @param checkout the project's root
 * @param corpora the folder that {@code bench/corpora} laid out
 * @param peers the folder of the peers' drivers
 * @param scratch a folder that is deleted after the run
 * @param quick whether to trade accuracy for time
 */
record Setup(Path checkout, Path corpora, Path peers, Path scratch, boolean quick) {
  static final int QUICK_BYTES = 2 << 20;

  /** Returns the file of a flat corpus; in a quick run, of its start. */
  Path flat(String corpus) throws IOException {
    return quick ? start(corpus, QUICK_BYTES) : whole(corpus);
  }

  /** Returns a file with the start of a flat corpus, which a quick run may make shorter. */
  Path start(String corpus, int bytes) throws IOException {
    try (InputStream in = Files.newInputStream(whole(corpus))) {
      byte[] start = in.readNBytes(quick ? Math.min(bytes, QUICK_BYTES) : bytes);
      return Files.write(newFolder().resolve(corpus), start);
    }
  }

  private Path whole(String corpus) {
    return corpora.resolve("flat").resolve(corpus);
  }

  /** Returns the command that runs one of the peers' Python scripts. */
  List<String> python(String script, Object... arguments) {
    return Stream.concat(
            Stream.of(peers.resolve("venv/bin/python"), peers.resolve(script)),
            Stream.of(arguments))
        .map(Object::toString)
        .toList();
  }

  /** Repeats work for as long as the JVM takes to compile it, which short rounds do not give it. */
  void warm(Runnable work) {
    long end = System.nanoTime() + (quick ? 100_000_000 : 1_000_000_000);
    do {
      work.run();
    } while (System.nanoTime() - end < 0);
  }

  /** Makes an empty folder that lasts until the run ends. */
  Path newFolder() throws IOException {
    return Files.createTempDirectory(scratch, "");
  }
}
