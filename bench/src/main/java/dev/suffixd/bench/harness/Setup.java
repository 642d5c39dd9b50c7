package dev.suffixd.bench.harness;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * What a suite works with.
 *
 * @param checkout the project's root
 * @param distribution the folder in which the checkout's distribution is unpacked
 * @param corpora the folder that {@code bench/corpora} laid out
 * @param peers the folder of the peers' drivers
 * @param indexes the folder of the kernel tree's indexes, which an earlier run may have filled
 * @param scratch a folder that is deleted after the run
 * @param quick whether to trade accuracy for time
 */
public record Setup(
    Path checkout,
    Path distribution,
    Path corpora,
    Path peers,
    Path indexes,
    Path scratch,
    boolean quick) {
  public static final int QUICK_BYTES = 2 << 20;

  private static final int WARM_SPELLS = 8;
  private static final int QUIET_MILLIS = 25;

  /** Returns the file of a flat corpus; in a quick run, of its start. */
  public Path flat(String corpus) throws IOException {
    return quick ? start(corpus, QUICK_BYTES) : whole(corpus);
  }

  /** Returns a file with the start of a flat corpus, which a quick run may make shorter. */
  public Path start(String corpus, int bytes) throws IOException {
    try (InputStream in = Files.newInputStream(whole(corpus))) {
      byte[] start = in.readNBytes(quick ? Math.min(bytes, QUICK_BYTES) : bytes);
      return Files.write(newFolder().resolve(corpus), start);
    }
  }

  private Path whole(String corpus) {
    return corpora.resolve("flat").resolve(corpus);
  }

  /** Returns the whole kernel tree. */
  public Path linux() {
    return corpora.resolve("linux");
  }

  /** Returns the kernel tree; in a quick run, its folder {@code kernel}. */
  public Path kernelTree() {
    return quick ? linux().resolve("kernel") : linux();
  }

  /** Returns the command that runs one of the peers' Python scripts. */
  public List<String> python(String script, Object... arguments) {
    return Stream.concat(
            Stream.of(peers.resolve("venv/bin/python"), peers.resolve(script)),
            Stream.of(arguments))
        .map(Object::toString)
        .toList();
  }

  /** Repeats work until the JVM has compiled it. Short rounds alone are too brief for that. */
  public void warm(Runnable work) {
    if (quick) {
      repeat(work, 100);
      return;
    }
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    for (int spell = 0; spell < WARM_SPELLS; spell++) {
      long before = compiler.getTotalCompilationTime();
      repeat(work, 500);
      // A compilation is counted only when it ends, so the first interval may wrongly look quiet.
      if (spell > 0 && compiler.getTotalCompilationTime() - before < QUIET_MILLIS) {
        return;
      }
    }
  }

  private static void repeat(Runnable work, int millis) {
    long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    do {
      work.run();
    } while (System.nanoTime() - end < 0);
  }

  /** Makes an empty folder that lasts until the run ends. */
  public Path newFolder() throws IOException {
    return Files.createTempDirectory(scratch, "");
  }

  /** Returns all the cases, or for a quick run the first. */
  public <T> List<T> some(List<T> cases) {
    return quick ? cases.subList(0, 1) : cases;
  }

  /** Returns how many questions to ask, of which a quick run takes a tenth. */
  public int fewer(int questions) {
    return quick ? questions / 10 : questions;
  }
}
