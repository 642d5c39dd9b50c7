package dev.suffixd.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.api.analysis.Duplicate;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.testing.PlainCopies;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DuplicatesTest {
  @TempDir Path folder;

  private static List<Duplicate> find(
      Fixture fixture, Strand strand, int length, boolean keepFirst) {
    return CopiesCase.results(
        fixture.database,
        Filter.ALL,
        strand,
        (analyzer, out) -> analyzer.duplicates(new Duplicate.Options(length, keepFirst), out));
  }

  @Seeded(36)
  void agreesWithBruteForce(long seed) {
    try (CopiesCase drawn = CopiesCase.draw(folder, seed, 70)) {
      List<Fixture.Doc> docs = drawn.picked().docs();
      PlainCopies plain = drawn.plain(docs);
      for (int length : new int[] {1, 2, 3, 4, 6, 9, 20, Integer.MAX_VALUE}) {
        for (boolean keepFirst : new boolean[] {false, true}) {
          Duplicate.Options options = new Duplicate.Options(length, keepFirst);
          List<Duplicate> found =
              drawn.results((analyzer, out) -> analyzer.duplicates(options, out));
          assertEquals(
              plain.duplicates(length, keepFirst).stream()
                  .map(s -> new Duplicate(docs.get(s.document()).name(), s.start(), s.end()))
                  .toList(),
              found,
              options.toString());
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void keepFirstSparesTheFirstCopy(int shardSize) {
    try (Fixture fixture =
        new Fixture(folder, Alphabet.BYTES).with(shardSize, "xxHELLOyy", "zzHELLOww")) {
      assertThat(find(fixture, Strand.FORWARD, 5, false))
          .containsExactly(new Duplicate("a", 2, 7), new Duplicate("b", 2, 7));
      assertThat(find(fixture, Strand.FORWARD, 5, true)).containsExactly(new Duplicate("b", 2, 7));
    }
  }

  @Test
  void keepFirstSparesAWindowThatOverlapsItsOnlyEarlierCopies() {
    try (Fixture fixture = new Fixture(folder, Alphabet.BYTES)) {
      assertThat(find(fixture.with(0, "aaaaaa"), Strand.FORWARD, 3, true))
          .containsExactly(new Duplicate("a", 3, 6));
      assertThat(find(fixture.with(0, "abababab"), Strand.FORWARD, 4, true))
          .containsExactly(new Duplicate("a", 4, 8));
    }
  }

  @Test
  void aPalindromeOccursTwiceButNotEarlier() {
    try (Fixture fixture = new Fixture(folder, Alphabet.DNA).with(0, "NNNNNNNGAATTCNNNNNNN")) {
      assertThat(find(fixture, Strand.BOTH, 6, false)).containsExactly(new Duplicate("a", 7, 13));
      assertThat(find(fixture, Strand.BOTH, 6, true)).isEmpty();
      assertThat(find(fixture, Strand.FORWARD, 6, false)).isEmpty();
    }
  }

  @Test
  void longRunsAndIdenticalGenomesAreOneRangeEach() {
    byte[] genome = new Texts(new SplittableRandom(1), Texts.utf8("ACGT")).symbols(300_000);
    List<byte[]> texts =
        List.of(genome, Alphabet.reverseComplement(genome), Texts.utf8("A".repeat(300_000)));
    try (Fixture fixture = new Fixture(folder, Alphabet.DNA).with(0, texts)) {
      assertThat(find(fixture, Strand.BOTH, 100, true))
          .containsExactly(new Duplicate("b", 0, 300_000), new Duplicate("c", 100, 300_000));
    }
  }

  @Test
  void anEmptyScopeHasNoneAndAnEmptyWindowIsRefused() {
    try (Fixture fixture = new Fixture(folder, Alphabet.BYTES).with(0, "aa")) {
      Fixture.assertFails(
          Reason.INVALID_REQUEST, "use 1 or more", () -> find(fixture, Strand.FORWARD, 0, false));
      fixture.delete(List.copyOf(fixture.docs));
      assertThat(find(fixture, Strand.FORWARD, 1, false)).isEmpty();
    }
  }
}
