package dev.suffixd.engine;

import static dev.suffixd.testing.Texts.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.engine.step.Planner.Plan;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.TextStorage;
import dev.suffixd.shard.Tree;
import dev.suffixd.testing.Oracle;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Answers and cursors do not depend on the plan, nor on how the work is cut among threads. */
class PlansTest {
  @TempDir Path folder;
  @AutoClose Fixture index;

  private record Place(String document, int start, int pattern, boolean reverse, int line) {}

  private static List<Place> places(Fixture.Located located) {
    return located.found().stream()
        .map(
            hit -> new Place(hit.document(), hit.start(), hit.pattern(), hit.reverse(), hit.line()))
        .toList();
  }

  @Seeded(12)
  void everyPlanGivesTheOraclesHitsAndResumesAnother(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Alphabet alphabet = seed % 3 == 0 ? Alphabet.DNA : Alphabet.BYTES;
    Layout layout =
        List.of(Layout.BALANCED, Layout.SMALL, Layout.BALANCED, Layout.FAST).get((int) (seed % 4));
    ShardFormat format = ShardFormat.of(alphabet, layout, Tree.NONE, null);
    Texts texts = new Texts(random, utf8(alphabet == Alphabet.DNA ? "AAACGT" : "aaaAb\n"));
    index =
        new Fixture(folder, seed % 8 == 2 ? format.withText(TextStorage.OFF) : format, 0)
            .random(random, texts, 1_500);
    for (int round = 0; round < 3; round++) {
      Fixture.Picked picked = index.pick(random);
      Query query =
          Query.of(
                  Stream.generate(() -> texts.symbols(random.nextInt(1, 5)))
                      .limit(random.nextInt(1, 4))
                      .toList())
              .withFilter(picked.filter());
      List<Oracle.Hit> expected =
          Oracle.locate(picked.texts(), query.patterns(), true, alphabet == Alphabet.DNA);
      for (Order order : Order.values()) {
        LocateOptions options = new LocateOptions(order, true, null, false);
        List<Place> walked = List.of();
        for (Plan plan : Plan.values()) {
          index.planner.force(plan, 1 << random.nextInt(5, 12));
          Fixture.Located all = index.locate(query, options);
          List<Oracle.Hit> hits = all.found().stream().map(hit -> hit.hit(picked.docs())).toList();
          assertThat(order == Order.INDEX ? hits.stream().sorted(Oracle.Hit.ORDER).toList() : hits)
              .isEqualTo(order == Order.NEWEST ? expected.reversed() : expected);
          assertThat(Arrays.stream(index.count(query)).sum()).isEqualTo(expected.size());
          walked = plan == Plan.WALK ? places(all) : walked;
          assertThat(places(all)).hasSameSizeAs(expected).isEqualTo(walked);
        }
        assertThat(inParts(query, options, 1 + expected.size() / 2, random)).isEqualTo(walked);
      }
    }
  }

  /** Resumes from the cursors of pages that a limit or a slice has ended. */
  private List<Place> inParts(
      Query query, LocateOptions options, int most, SplittableRandom random) {
    List<Place> found = new ArrayList<>();
    Page<OccurrenceColumns> page = null;
    while (page == null || page.end() != StopReason.COMPLETE) {
      index.planner.force(Plan.values()[random.nextInt(3)], 1 << random.nextInt(5, 12));
      Window window =
          new Window(page == null ? new byte[0] : page.cursor(), 1 + random.nextInt(most));
      Fixture.Located part = index.locate("docs", query, options, window);
      page = part.pages().get(random.nextInt(part.pages().size()));
      found.addAll(places(part).subList(0, (int) page.sent()));
    }
    return found;
  }

  @Test
  void denseHitsComeInTheTextsOrderUnderEveryPlanEvenInIndexOrder() {
    index = new Fixture(folder, Alphabet.BYTES).with(0, "ab".repeat(5_000));
    for (Plan plan : Plan.values()) {
      index.planner.force(plan, 1_000);
      assertThat(places(index.locate(Fixture.query("a"), LocateOptions.in(Order.INDEX))))
          .extracting(Place::start)
          .isEqualTo(IntStream.range(0, 5_000).mapToObj(i -> 2 * i).toList());
    }
  }
}
