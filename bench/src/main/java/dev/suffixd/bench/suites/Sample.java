package dev.suffixd.bench.suites;

import dev.suffixd.bench.harness.Questions;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.report.Report;
import dev.suffixd.shard.Layout;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** A flat corpus that the search suite is working on, and where its figures go. */
record Sample(
    Setup setup, String corpus, Path file, byte[] text, Report report, SizeSpeedPlot plot) {
  /** Returns the patterns in a round. Slow indexes get fewer, which keeps the run short. */
  int patterns(Layout layout) {
    return (layout == Layout.SMALL ? 8_000 : 40_000) / (setup.quick() ? 32 : 1);
  }

  /** Returns the occurrences in a round. */
  int occurrences(Layout layout) {
    return 4 * patterns(layout);
  }

  /** Tells whether a pattern may start at a position. genedex takes only the four bases. */
  boolean allows(int start) {
    return !corpus.equals("dna")
        || IntStream.range(start, start + Questions.PATTERN_LENGTH)
            .allMatch(at -> "ACGT".indexOf(text[at]) >= 0);
  }
}
