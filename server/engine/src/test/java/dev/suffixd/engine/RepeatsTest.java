package dev.suffixd.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.Fixture.Picked;
import dev.suffixd.engine.api.analysis.Repeat;
import dev.suffixd.engine.api.analysis.Repeat.Kind;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.testing.PlainRepeats;
import dev.suffixd.testing.PlainRepeats.Result;
import dev.suffixd.testing.Programs;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepeatsTest {
  @TempDir Path folder;

  private static List<String> shown(Fixture index, Kind kind, int minLength) {
    return new RepeatFinder(index)
        .repeats(kind, minLength, 2).stream().map(RepeatFinder::show).toList();
  }

  private static long count(Fixture index, Kind kind) {
    return new RepeatFinder(index)
        .count(analyzer -> analyzer.repeats(new Repeat.Options(kind, 1, 2), _ -> {}))
        .sent();
  }

  @Seeded(32)
  void everyKindAgreesWithBruteForce(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Alphabet alphabet = RepeatFinder.alphabet(seed);
    try (Fixture index =
        new Fixture(folder, alphabet).random(random, RepeatFinder.texts(alphabet, random), 30)) {
      if (random.nextBoolean()) {
        index.delete(List.of(index.docs.get(random.nextInt(index.docs.size()))));
      }
      for (Strand strand : RepeatFinder.strands(alphabet)) {
        RepeatFinder finder = new RepeatFinder(index, index.pick(random), strand);
        PlainRepeats plain = finder.plain();
        for (int length : new int[] {1, random.nextInt(2, 6)}) {
          int count = random.nextInt(1, 5);
          RepeatFinder.assertSame(
              finder.repeats(Kind.MAXIMAL, length, count), plain.repeats(false, length, count));
          RepeatFinder.assertSame(
              finder.repeats(Kind.SUPERMAXIMAL, length, count), plain.repeats(true, length, count));
          RepeatFinder.assertSame(
              finder.repeats(Kind.PAIRS, length, count), plain.pairs(length, count));
        }
      }
    }
  }

  @Test
  void theOrderDoesNotDependOnShards() {
    List<byte[]> texts = new Texts(new SplittableRandom(3), Texts.utf8("ACGTN")).documents(30, 60);
    try (Fixture one = new Fixture(folder.resolve("one"), Alphabet.DNA).with(0, texts);
        Fixture many = new Fixture(folder.resolve("many"), Alphabet.DNA).with(40, texts)) {
      for (Kind kind : Kind.values()) {
        assertThat(shown(many, kind, 2)).isNotEmpty().isEqualTo(shown(one, kind, 2));
      }
    }
  }

  @Test
  void theLectureExampleHasItsRepeats() {
    try (Fixture index = new Fixture(folder, Alphabet.BYTES).with(0, "acaaacatat")) {
      assertThat(shown(index, Kind.MAXIMAL, 1)).containsExactly("aa a2", "aca a0", "at a6", "a a0");
      assertThat(shown(index, Kind.SUPERMAXIMAL, 1)).containsExactly("aa a2", "aca a0", "at a6");
      assertThat(shown(index, Kind.PAIRS, 2)).containsExactly("aa a2 a3", "aca a0 a4", "at a6 a8");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aDeletedCopyIsNoRepeat(int shardSize) {
    try (Fixture index = new Fixture(folder, Alphabet.BYTES).with(shardSize, "abc", "abc")) {
      assertThat(new RepeatFinder(index).repeats(Kind.MAXIMAL, 1, 2))
          .containsExactly(new Result("abc", 2, List.of(new PlainRepeats.Place(0, 0, false))));
      index.delete(List.of(index.docs.getFirst()));
      assertThat(shown(index, Kind.MAXIMAL, 1)).isEmpty();
    }
  }

  @Test
  void unknownBasesRepeatNothingAndAPalindromeRepeatsItself() {
    try (Fixture index = new Fixture(folder, Alphabet.DNA).with(0, "ACNNNNNNGT")) {
      for (Kind kind : Kind.values()) {
        assertThat(shown(index, kind, 3)).isEmpty();
      }
      index.with(0, "CGAATTCC");
      assertThat(shown(index, Kind.PAIRS, 3)).containsExactly("GAATTC a1 a1-");
    }
  }

  @Test
  void oneRepeatedSymbolGivesAResultForEachLength() {
    try (Fixture index = new Fixture(folder, Alphabet.BYTES).with(0, "a".repeat(300_000))) {
      assertThat(count(index, Kind.MAXIMAL)).isEqualTo(299_999);
      assertThat(count(index, Kind.SUPERMAXIMAL)).isEqualTo(1);
      assertThat(count(index, Kind.PAIRS)).isEqualTo(299_999);
    }
  }

  @Test
  void manyOccurrencesAfterOneSymbolAreNotComparedInPairs() {
    try (Fixture index = new Fixture(folder, Alphabet.BYTES).with(0, "ab".repeat(200_000))) {
      assertThat(count(index, Kind.PAIRS)).isEqualTo(199_999);
    }
  }

  @Test
  void optionsBelowOneAreRefused() {
    try (Fixture index = new Fixture(folder, Alphabet.BYTES).with(0, "aa")) {
      RepeatFinder finder = new RepeatFinder(index);
      Fixture.assertFails(
          Reason.INVALID_REQUEST, "minimum length is 0", () -> finder.repeats(Kind.PAIRS, 0, 2));
      Fixture.assertFails(
          Reason.INVALID_REQUEST, "minimum count is -1", () -> finder.repeats(Kind.MAXIMAL, 1, -1));
    }
  }

  @Test
  void forwardPairsAreThoseOfGenomeTools() throws Exception {
    SplittableRandom random = new SplittableRandom(5);
    byte[] genome = new Texts(random, Texts.utf8("ACGT")).symbols(30_000);
    for (int i = 0; i < 150; i++) {
      System.arraycopy(
          genome, random.nextInt(5_000), genome, random.nextInt(29_000), random.nextInt(10, 300));
      genome[random.nextInt(genome.length)] = 'N';
    }
    Arrays.fill(genome, 12_000, 12_060, (byte) 'A');
    Files.writeString(
        folder.resolve("genome.fa"), ">a\n" + new String(genome, StandardCharsets.US_ASCII) + "\n");
    genomeTools("suffixerator -db genome.fa -indexname genome -dna -tis -suf -lcp -ssp");
    List<String> expected =
        genomeTools("repfind -f -l 20 -ii genome").stream()
            .filter(line -> !line.startsWith("#"))
            .map(line -> line.strip().split(" +", -1))
            .map(columns -> columns[0] + " " + columns[2] + " " + columns[6])
            .toList();
    try (Fixture index =
        new Fixture(folder.resolve("data"), Alphabet.DNA).with(0, List.of(genome))) {
      assertThat(
              new RepeatFinder(index, new Picked(Filter.ALL, index.docs), Strand.FORWARD)
                  .repeats(Kind.PAIRS, 20, 2))
          .map(pair ->
              pair.string().length()
                  + " "
                  + pair.places().getFirst().start()
                  + " "
                  + pair.places().getLast().start())
          .hasSizeGreaterThan(300)
          .containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  private List<String> genomeTools(String arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(arguments.split(" ")));
    command.addFirst(Programs.require("gt").toString());
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output.lines().toList();
  }
}
