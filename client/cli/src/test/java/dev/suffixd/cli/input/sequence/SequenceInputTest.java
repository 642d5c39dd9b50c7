package dev.suffixd.cli.input.sequence;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.input.InputFixture;
import dev.suffixd.cli.input.Inputs;
import dev.suffixd.cli.input.file.Compression;
import dev.suffixd.cli.input.options.Naming;
import dev.suffixd.cli.input.options.TextKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SequenceInputTest extends InputFixture {
  @Test
  void fastaWithCrlfInTwoGzipMembersGivesItsRecords() throws IOException {
    write(
        "a",
        compress(
            Compression.GZIP,
            ">x one\r\nacg\r".getBytes(UTF_8),
            "\nT\r\n\r\n>empty\r\n>y\r\nGG".getBytes(UTF_8)));
    assertThat(texts("a")).containsExactly("x=ACGT", "empty=", "y=GG");
    assertThat(read("a"))
        .extracting(d -> d.origin() + " " + d.metadata())
        .containsExactly("a:1 {\"description\":\"one\"}", "a:5 ", "a:6 ");
    assertThat(inputs.kind()).isEqualTo(TextKind.DNA);
  }

  @Test
  void equalIdsInTwoFilesKeepTheirPlacesAndCanBeNamedApart() throws IOException {
    write("a.fa", ">contig_1\nAC\n");
    write("b.fa", "\n>contig_1\nGT\n");
    assertThat(read("a.fa", "b.fa"))
        .extracting(d -> d.name() + " at " + d.origin())
        .containsExactly("contig_1 at a.fa:1", "contig_1 at b.fa:2");
    names = Naming.FILE_ID;
    assertThat(names("a.fa", "b.fa")).containsExactly("a.fa:contig_1", "b.fa:contig_1");
    names = Naming.FILE_LINE;
    assertThat(names("a.fa", "b.fa")).containsExactly("a.fa:1", "b.fa:2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void randomRecordsReadTheSameHoweverTheyAreWrapped(String end) throws IOException {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      boolean fastq = seed % 2 == 0;
      StringBuilder file = new StringBuilder(random.nextBoolean() ? "\uFEFF" : "");
      List<String> expected = new ArrayList<>();
      for (int i = 0; i < 20; i++) {
        int length = random.nextInt(random.nextInt(20) == 0 ? 100_000 : 12) + (i == 0 ? 4 : 0);
        String sequence = draw(random, "ACGTacgtN", length);
        expected.add("r" + i + "=" + sequence.toUpperCase(Locale.ROOT));
        int width = 4 + random.nextInt(length + 1);
        file.append(fastq ? "@r" : ">r").append(i).append(end).append(wrap(sequence, width, end));
        if (fastq) {
          file.append('+').append(end).append(wrap(draw(random, "@+I>", length), width, end));
        }
        file.append(end.repeat(random.nextInt(2)));
      }
      pipe(file.toString().stripTrailing().getBytes(UTF_8));
      assertThat(texts("-")).as("seed %d", seed).isEqualTo(expected);
    }
  }

  private static String draw(Random random, String letters, int length) {
    StringBuilder text = new StringBuilder();
    random.ints(length, 0, letters.length()).forEach(i -> text.append(letters.charAt(i)));
    return text.toString();
  }

  private static String wrap(String text, int width, String end) {
    return text.replaceAll("(.{1," + width + "})", "$1" + end);
  }

  @Test
  void commentsSpacesAndPositionNumbersAreNoPartOfASequence() throws IOException {
    assertThat(textsOf("a", ";old\n> x\n  1 acgt acgt\n; note\n  9 ac-* 12\n\uFEFF>\nAC"))
        .containsExactly("x=ACGTACGTAC*", "a:6=AC");
  }

  @Test
  void aHeaderThatIsNotUtf8IsEscaped() throws IOException {
    write("a.fa", ">é \"é\"\nAC".getBytes(ISO_8859_1));
    assertThat(read("a.fa").getFirst())
        .extracting(Read::name, Read::metadata)
        .containsExactly("\\xE9", "{\"description\":\"\\\"\\\\xE9\\\"\"}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"AC1GT", "ACGT>z", "AC_GT", "ACéGT", "AC\0GT", "1ACGT"})
  void aForeignSymbolBreaksItsRecordAtItsLine(String line) throws IOException {
    write("a.fa", ">x\r\nAC\r\n>y\r\nAC\r\n" + line + "\r\n" + line + "\r\n>z\r\nGT");
    assertRefused("a.fa", "a.fa:5: ", "--skip-bad");
    skipBad = true;
    assertThat(texts("a.fa")).containsExactly("x=AC", "z=GT");
    assertThat(inputs.skipped()).isEqualTo(1);
    assertThat(inputs.skipNotes()).singleElement().asString().contains("a.fa:5: ");
  }

  @Test
  void aBytesIndexTakesAnySymbol() throws IOException {
    kind = TextKind.BYTES;
    assertThat(textsOf("a.fa", ">x\nt01 2_\n")).containsExactly("x=T012_");
  }

  @Test
  void aLongRecordBrokenAtItsEndNeverReachesTheSink() throws IOException {
    String sequence = "ACGT".repeat(2_500_000);
    write("a.fa", ">bad\n" + sequence + "!\n>good\n" + sequence);
    skipBad = true;
    assertThat(texts("a.fa").equals(List.of("good=" + sequence))).isTrue();
  }

  @Test
  void aSequenceReachesTheSinkBeforeItsEndIsReadAndMayBeLeftUnread() throws IOException {
    write("a.fa", ">x\n" + "ACGT".repeat(1 << 20) + "\n>y\nA");
    List<Long> progress = new ArrayList<>();
    try (Inputs planned = plan("a.fa")) {
      planned.read(_ -> progress.add(planned.bytesRead()));
    }
    assertThat(progress).hasSize(2);
    assertThat(progress.getFirst()).isLessThan(1 << 20);
  }

  @Test
  void aFastaFileWithNoHeaderIsRefused() throws IOException {
    write("a.fa", "\nACGT\n");
    assertRefused("a.fa", "a.fa:2: ", "--format plain");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@b\nACGT\n+\nII\n",
        "@b\nACGT\n+\nIIIIII\n",
        "@b\nACGT\n+\n@I\n",
        "@b\nACGT\n+\n",
        "@b\nAC\n+\n",
        "@b\nACGT\n",
        "@b\n",
        "b\nACGT\n+\nIIII\n",
        "@b\nAC!T\n+\nIIII\n"
      })
  void aBrokenFastqRecordCostsOnlyItself(String broken) throws IOException {
    write("a.fq", "@a\nAC\n+\nII\n" + broken + "@c\nGGG\n+c\n@@@\n");
    write("b.fq", "@a\nAC\n+\nII\n" + broken);
    assertRefused("a.fq", broken.contains("!") ? "a.fq:6: " : "a.fq:5: ", "--skip-bad");
    skipBad = true;
    assertThat(texts("a.fq", "b.fq")).containsExactly("a=AC", "c=GGG", "a=AC");
    assertThat(inputs.skipped()).isEqualTo(2);
  }

  @Test
  void theSequencesChooseTheAlphabet() throws IOException {
    write("dna.fa", ">x MELISSPELL\n" + "N".repeat(500) + "acgtRYKM\n");
    write("iupac.fa", ">x\nACGTRYKM\n");
    write("protein.fa", ">x\nACGT\n>y\nMKVLAAGIVGLLLAQ*\n");
    write("plain.txt", "ACGT");
    assertThat(plan("dna.fa", "iupac.fa").kind()).isEqualTo(TextKind.DNA);
    assertThat(plan("protein.fa").kind()).isEqualTo(TextKind.PROTEIN);
    assertThat(plan("dna.fa", "plain.txt").kind()).isEqualTo(TextKind.BYTES);
    kind = TextKind.PROTEIN;
    assertThat(plan("dna.fa").kind()).isEqualTo(TextKind.PROTEIN);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"ACGTRYKMSWBDHVN", "GGNTAYATHGARGG", "ACXXXXXXXXXXGT", "NNNNNNNN", "GGITAYIIIGAR"})
  void codesAndMasksAreDna(String sequence) throws IOException {
    kind = TextKind.DNA;
    assertThat(textsOf("a.fa", ">x\n" + sequence)).containsExactly("x=" + sequence);
  }

  @Test
  void aProteinBreaksItsRecordInEveryFormat() throws IOException {
    kind = TextKind.DNA;
    String protein = "X".repeat(5000) + "mkvleqipff";
    write("a.fa", ">x\nAC\n>p\n" + protein);
    write("a.fq", "@x\nAC\n+\nII\n@p\n" + protein + "\n+\n" + "I".repeat(protein.length()));
    write("a.jsonl", "{\"id\":\"x\",\"text\":\"AC\"}\n{\"text\":\"" + protein + "\"}");
    assertRefused("a.fa", "a.fa:3: the record reads as protein");
    assertRefused("a.fq", "a.fq:5: the record reads as protein");
    assertRefused("a.jsonl", "a.jsonl:2: the record reads as protein");
    skipBad = true;
    assertThat(texts("a.fa", "a.fq", "a.jsonl")).containsExactly("x=AC", "x=AC", "x=AC");
  }

  @Test
  void dnaAmongProteinsIsNotedOrElseStopsTheChoiceOfTheAlphabet() throws IOException {
    kind = TextKind.PROTEIN;
    write("peptides.fa", ">short\nGATTACA\n>silk\n" + "GAGAGA".repeat(50));
    assertThat(names("peptides.fa")).containsExactly("short", "silk");
    write("a.fa", ">p\nMKVL\n>chr\n" + "N".repeat(5000) + "GATTACA".repeat(8));
    assertThat(names("a.fa")).containsExactly("p", "chr");
    assertThat(inputs.readingNotes()).singleElement().asString().contains("may be DNA", "a.fa:3");
    kind = null;
    write("a.fa", ">p\n" + "MKVLE".repeat(20) + "\n>chr\n" + "GATTACA".repeat(8));
    assertRefused("a.fa", "a.fa:3: the record reads as dna", "--alphabet protein for all");
    kind = TextKind.PROTEIN;
    assertThat(names("a.fa")).containsExactly("p", "chr");
  }

  @Test
  void gapsAreDroppedWithANoteUnlessTheyAreKept() throws IOException {
    write("a.fa", ">x\n--AC.\n-G-\n>y\nACGT\n>z\n---\n");
    assertThat(texts("a.fa")).containsExactly("x=ACG", "y=ACGT", "z=");
    assertThat(inputs.readingNotes()).singleElement().asString().contains("2 sequences", "a.fa:1");
    keepGaps = true;
    assertThat(texts("a.fa")).containsExactly("x=--AC.-G-", "y=ACGT", "z=---");
    assertThat(inputs.readingNotes()).isEmpty();
  }

  @Test
  void aDotInAReadIsABaseThatWasNotCalled() throws IOException {
    assertThat(textsOf("a.fq", "@r\nAC.GT\n+\nII!II\n")).containsExactly("r=AC.GT");
  }

  @Test
  void onlyNeighboursWithOneIdAreNumberedAsMates() throws IOException {
    StringBuilder reads = new StringBuilder();
    for (String header : List.of("a 1:N", "a 2:N", "ab", "b/1", "b/2", "c", "c", "d")) {
      reads.append('@').append(header).append("\nAC\n+\nII\n");
    }
    write("a.fq", reads.toString());
    assertThat(names("a.fq")).containsExactly("a/1", "a/2", "ab", "b/1", "b/2", "c/1", "c/2", "d");
    names = Naming.FILE_LINE;
    assertThat(read("a.fq").get(1))
        .extracting(Read::name, Read::metadata)
        .containsExactly("a.fq:5", "{\"description\":\"2:N\",\"_record_id\":\"a\"}");
  }
}
