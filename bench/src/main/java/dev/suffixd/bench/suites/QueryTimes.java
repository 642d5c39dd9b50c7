package dev.suffixd.bench.suites;

import dev.suffixd.bench.peers.GrepQuery;
import dev.suffixd.bench.report.FigureTable;
import dev.suffixd.bench.report.Figures;
import dev.suffixd.bench.report.Measure;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What a search of the kernel tree took on each side.
 *
 * @param lines how many matching lines suffixd found
 */
record QueryTimes(GrepQuery query, int lines, Figures millis) {
  static final Comparator<QueryTimes> BY_RATIO = Comparator.comparingDouble(QueryTimes::ratio);

  private static final int FEW_LINES = 1_000;

  /** Returns the median by ratio of the queries with few matching lines. */
  static Optional<QueryTimes> selectiveMedian(List<QueryTimes> all) {
    List<QueryTimes> selective =
        all.stream().filter(times -> times.lines < FEW_LINES).sorted(BY_RATIO).toList();
    return selective.isEmpty()
        ? Optional.empty()
        : Optional.of(selective.get((selective.size() - 1) / 2));
  }

  static FigureTable table(String caption, String peer, List<QueryTimes> all) {
    FigureTable table =
        new FigureTable(caption, List.of("query", "lines", "suffixd, ms", peer + ", ms", "ratio"));
    for (QueryTimes times : all) {
      table.add(
          times.query.label(),
          List.of((double) times.lines, times.millis.ours(), times.millis.peer(), times.ratio()));
    }
    return table;
  }

  double ratio() {
    return Measure.Ratio.SPEED.of(millis);
  }
}
