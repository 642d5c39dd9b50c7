package dev.suffixd.cli.input.sequence;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.input.InputFixture;
import dev.suffixd.cli.input.Inputs;
import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.TextKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** GenBank, EMBL and GFF. */
class AnnotatedInputTest extends InputFixture {
  private static final String GENBANK =
      """
      LOCUS       AB000001                  12 bp    DNA     linear   BCT 01-JAN-2020
      DEFINITION  A made-up
                  plasmid.
      ACCESSION   AB000001 AB000000
      VERSION     AB000001.2  GI:7
      COMMENT     ORIGIN unknown
                  //
      FEATURES             Location/Qualifiers
           CDS             1..12
                           /translation="MKVL"
      CONTIG      join(AB000009.1:1..12)
      ORIGIN      Upstream of a site.
              1 gattacagat ta
      //
      """;
  private static final String EMBL =
      """
      ID   X00001; SV 3; linear; mRNA; STD; PLN; 12 BP.
      XX
      AC   X00001; S00002;
      DE   A made-up
      DE   plasmid
      FT   CDS             1..12
      SQ   Sequence 12 BP; 5 A; 1 C; 2 G; 4 T; 0 other;
           gattacagat ta                                                      12
      //
      """;
  private static final String UNIPROT =
      """
      ID   MADE_UP                 Reviewed;          12 AA.
      AC   P00001; Q00002;
      AC   Q00003;
      DE   RecName: Full=Made up;
      SQ   SEQUENCE   12 AA;  1300 MW;  0000000000000000 CRC64;
           GATTACAGAT ID  \s
      //
      """;
  private static final String FEATURE = "c1\tx\tCDS\t1\t9\t.\t+\t0\tID=a\n";
  private static final String GFF = "##gff-version 3\n" + FEATURE + "##FASTA\n>c1 one\nGATT\nACA\n";

  @ParameterizedTest
  @CsvSource({"genbank, AB000001.2", "embl, X00001.3"})
  void aRecordIsReadHoweverItWasSaved(String which, String name) throws IOException {
    String text = (which.equals("embl") ? EMBL : GENBANK).repeat(2);
    for (byte[] bytes :
        List.of(
            text.getBytes(UTF_8),
            ("\uFEFF" + text.replace("\n", " \r\n\r\n")).getBytes(UTF_8),
            text.replace('\n', '\r').strip().getBytes(UTF_16),
            gzip(text))) {
      pipe(bytes);
      assertThat(read("-"))
          .extracting(d -> d.name() + "=" + d.text() + d.metadata())
          .hasSize(2)
          .containsOnly(name + "=GATTACAGATTA{\"description\":\"A made-up plasmid\"}");
      assertThat(inputs.kind()).isEqualTo(TextKind.DNA);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "LOCUS       c1   4 bp    DNA\\nACCESSION   \\nVERSION\\nORIGIN | c1",
        "LOCUS       my plasmid   4 bp ds-DNA\\nACCESSION   .\\nVERSION     .\\nORIGIN | my"
            + " plasmid",
        "LOCUS       c1   4 bp\\nACCESSION   <unknown id>\\nORIGIN | c1",
        "LOCUS       c1   4 bp\\nACCESSION   AB1\\nORIGIN | AB1",
        "LOCUS       NODE_1_cov_2.54 bp   DNA linear\\nORIGIN | NODE_1_cov_2.54",
        "LOCUS       c1\\nORIGIN | c1",
        "GBX1.SEQ   Genetic Sequence Data Bank\\n"
            + "  Release 1\\n\\nLOCUS       c1 4 bp\\nORIGIN | c1",
        "ID   OLD1  standard; DNA; FUN; 4 BP.\\nAC   X1;\\nSV   X1.2\\nSQ | X1.2",
        "ID   XXX; XXX; linear; XXX; XXX; XXX; XXX.\\nAC   XXX;\\nAC * _c1\\nSQ   Sequence | c1"
      })
  void whatOtherProgramsWriteGetsAName(String header, String name) throws IOException {
    assertThat(textsOf("a", header.translateEscapes() + "\n   acgt\n//\n"))
        .containsExactly(name + "=ACGT");
  }

  @Test
  void theFirstLineTellsProteinBeforeLongFeatures() throws IOException {
    assertThat(textsOf("uniprot", UNIPROT)).containsExactly("P00001=GATTACAGATID");
    assertThat(inputs.kind()).isEqualTo(TextKind.PROTEIN);
    String features = "     Site            1\n".repeat(20_000);
    pipe(GENBANK.replace(" bp ", " aa ").replace("CONTIG", features + "CONTIG").getBytes(UTF_8));
    assertThat(texts("-")).containsExactly("AB000001.2=GATTACAGATTA");
    assertThat(inputs.kind()).isEqualTo(TextKind.PROTEIN);
    kind = TextKind.DNA;
    assertRefused("uniprot", "uniprot:1: the record reads as protein");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(?s)ORIGIN  .*ta\\n | | only a CONTIG line",
        "(?s)CONTIG.*ta\\n | | which would follow a line ORIGIN",
        "(?s)FEATURES.* | | cut short",
        "(?s) ta\\n.* | '\n' | cut short",
        "(?m)^//\\n | | cut short",
        "agat ta | agat | has 10 symbols, but its first line says 12",
        "12 bp | 11 bp | has 12 symbols, but its first line says 11"
      })
  void aBrokenRecordCostsOnlyItself(String part, String with, String reason) throws IOException {
    String broken = GENBANK.replaceFirst(part, with == null ? "" : with);
    write("middle", GENBANK + broken + GENBANK);
    write("last", GENBANK + broken);
    assertRefused("middle", "middle:15: ", reason, "--skip-bad");
    assertRefused("last", "last:15: ", reason, "--skip-bad");
    skipBad = true;
    assertThat(texts("middle", "last")).hasSize(3).containsOnly("AB000001.2=GATTACAGATTA");
    assertThat(inputs.skipped()).isEqualTo(2);
  }

  @Test
  void textBetweenRecordsIsRefused() throws IOException {
    write("a", EMBL + ">x\nACGT\n" + EMBL);
    assertRefused("a", "a:10: ", "--format plain");
    format = InputFormat.PLAIN;
    assertThat(names("a")).containsExactly("a");
  }

  @Test
  void anEndlessDescriptionIsRefused() throws IOException {
    write("a", EMBL.replace("DE   plasmid\n", "DE   and more of it\n".repeat(100_000)));
    assertRefused("a", "a:1: the header is longer");
  }

  @Test
  void aSequenceReachesTheSinkBeforeItsEndIsRead() throws IOException {
    write("a", "LOCUS       x 4000000 bp\nORIGIN\n" + " 1 gattacagat\n".repeat(400_000) + "//");
    List<Long> progress = new ArrayList<>();
    try (Inputs planned = plan("a")) {
      planned.read(_ -> progress.add(planned.bytesRead()));
    }
    assertThat(progress).singleElement().matches(bytes -> bytes < 1 << 20);
  }

  @Test
  void gffGivesTheSequencesAfterItsFeatures() throws IOException {
    assertThat(textsOf("joined", GFF + GFF.replace("c1", "c2").replace("\n", "\r\n")))
        .containsExactly("c1=GATTACA", "c2=GATTACA");
    assertThat(textsOf("unmarked", FEATURE + ">c1\nAC")).containsExactly("c1=AC");
    write("long", "##gff-version 3\n" + FEATURE.repeat(20_000) + "##FASTA\n>p\nMKVLEQ\n");
    assertThat(texts("long")).containsExactly("p=MKVLEQ");
    assertThat(inputs.kind()).isEqualTo(TextKind.PROTEIN);
    assertThat(hasSequences(folder.resolve("long"))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"##gff-version 3\n", "#!genome-build x\n" + FEATURE, FEATURE + "##FASTA\n"})
  void gffWithoutSequencesIsRefused(String text) throws IOException {
    assertThat(hasSequences(write("a", text))).isFalse();
    assertRefused("a", "a:1: ", "no sequences", "--format plain");
    format = InputFormat.PLAIN;
    assertThat(texts("a")).containsExactly("a=" + text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "LOCUS of control\nis a term\n",
        "ID   NAME\n1    one\n",
        "# a\tb\nc\td\te\t1\t2\t3\t4\t5\t6\n",
        "The Genetic Sequence Data Bank\nis large\n"
      })
  void textThatStartsAlikeStaysPlain(String text) throws IOException {
    assertThat(SequenceShape.formatOf(text.getBytes(UTF_8), false)).isEqualTo(InputFormat.PLAIN);
  }

  private static boolean hasSequences(Path path) throws IOException {
    return GffReader.hasSequences(InputFile.regular("a", "a", path, Files.size(path)));
  }
}
