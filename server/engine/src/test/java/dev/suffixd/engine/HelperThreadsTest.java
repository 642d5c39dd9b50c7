package dev.suffixd.engine;

import static dev.suffixd.engine.Shorthands.withOptions;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.catalog.system.MemoryBudget;
import dev.suffixd.engine.api.search.PatternFlag;
import dev.suffixd.engine.api.search.PatternOptions;
import dev.suffixd.engine.step.Planner.Plan;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Monitor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** A stream's helpers end with it. These tests count all threads, so no others run meanwhile. */
@Isolated
class HelperThreadsTest {
  @TempDir Path folder;
  @AutoClose Fixture index;

  @Test
  void closingASearcherEndsTheHelpersOfItsStreams() {
    index = new Fixture(folder, Alphabet.BYTES).with(0, "ab".repeat(20_000));
    index.planner.force(Plan.SCAN, 100);
    try (Searcher searcher = index.database.searcher("docs")) {
      Occurrences left =
          searcher.locate(
              Fixture.query("a"), LocateOptions.in(Order.DOCUMENT), Window.ALL, Monitor.NONE);
      left.next();
      left.next();
      assertThat(helpers()).isPositive();
    }
    assertThat(helpers()).isZero();
  }

  private static long helpers() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals("suffixd-helper"))
        .count();
  }

  @Test
  void aPausedStreamHoldsNoHelperNorMemoryAndGoesOnWhereItWas() {
    index = new Fixture(folder, Alphabet.BYTES).with(0, "ab\n".repeat(20_000));
    index.planner.force(Plan.SCAN, 1_000);
    Query query =
        withOptions(Fixture.query("a."), new PatternOptions(Set.of(PatternFlag.REGEX), 0));
    MemoryBudget memory = index.resources.memory().sorting();
    List<Integer> starts = new ArrayList<>();
    int helped = 0;
    try (Searcher searcher = index.database.searcher("docs");
        Occurrences stream =
            searcher.locate(query, LocateOptions.in(Order.DOCUMENT), Window.ALL, Monitor.NONE)) {
      Page<OccurrenceColumns> page;
      for (int pages = 1; (page = stream.next()).end() == null; pages++) {
        Arrays.stream(page.results().starts()).forEach(starts::add);
        if (pages % 15 == 0) {
          helped += helpers() > 0 ? 1 : 0;
          stream.pause();
          assertThat(helpers()).isZero();
          assertThat(memory.free()).isEqualTo(memory.total());
        }
      }
      Arrays.stream(page.results().starts()).forEach(starts::add);
    }
    assertThat(helped).isPositive();
    assertThat(starts).isEqualTo(IntStream.range(0, 20_000).mapToObj(line -> 3 * line).toList());
  }
}
