package dev.suffixd.engine;

import static dev.suffixd.engine.Shorthands.wholeDocument;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Lcp;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.testing.Oracle;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.SlowSuite;
import dev.suffixd.testing.Texts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every layout with every tree gives the plain tree of the live documents. */
@ParameterizedClass
@MethodSource("formats")
class VersionTreeTest {
  @Parameter ShardFormat format;
  @TempDir Path folder;

  /** Outside the slow suite a third are taken. The shard's own tests take all. */
  static Stream<ShardFormat> formats() {
    List<ShardFormat> all = new ArrayList<>(ShardFormat.linked(Alphabet.BYTES));
    ShardFormat.linked(Alphabet.TOKENS).stream()
        .filter(format -> format.lcp() != Lcp.DIRECT)
        .forEach(all::add);
    return IntStream.range(0, all.size())
        .filter(i -> i % 3 == 0 || SlowSuite.isRunning())
        .mapToObj(all::get);
  }

  private static void check(Fixture fixture, Fixture.Picked picked, SplittableRandom random) {
    try (TreeCheck check = new TreeCheck(fixture, picked, random)) {
      check.everyMove();
      check.manyPathsAtOnce();
      check.walks();
      check.commonExtensions();
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 10})
  void thePapersExamplesInOneShardAndInSeveral(long shardSize) {
    try (Fixture fixture =
        new Fixture(folder, format, 0)
            .with(shardSize, "acaaacatat", "sannanana", "xab1", "xab2", "ab3", "ab", "ab")) {
      check(fixture, new Fixture.Picked(Filter.ALL, fixture.docs), new SplittableRandom(shardSize));
    }
  }

  @Seeded(2)
  void randomDocumentsWithDeletesAndFilters(long seed) {
    SplittableRandom random = new SplittableRandom(31 * seed + format.toString().hashCode());
    Texts texts = Texts.ofBytes(random);
    try (Fixture fixture = new Fixture(folder, format, random.nextInt(4) == 0 ? 1 : 0)) {
      if (seed % 2 == 0) {
        fixture.random(random, texts, 40);
      } else {
        fixture.with(0, texts.documents(12, 60));
        fixture.delete(fixture.docs.stream().skip(1).filter(_ -> random.nextInt(3) == 0).toList());
      }
      check(
          fixture,
          seed % 2 == 0 ? fixture.pick(random) : new Fixture.Picked(Filter.ALL, fixture.docs),
          random);
      for (int i = 0; i < 10; i++) {
        byte[] pattern = texts.pattern();
        assertThat(
                fixture
                    .locate(
                        Query.of(List.of(fixture.symbols(pattern))),
                        LocateOptions.in(Order.DOCUMENT))
                    .found())
            .extracting(found -> found.hit(fixture.docs))
            .isEqualTo(
                Oracle.locate(
                    fixture.docs.stream().map(Fixture.Doc::text).toList(),
                    List.of(pattern),
                    true,
                    false));
      }
      assertThat(fixture.docs)
          .allMatch(doc ->
              Arrays.equals(
                  fixture.extract(wholeDocument(doc.name())), fixture.symbols(doc.text())));
    }
  }
}
