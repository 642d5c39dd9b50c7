package dev.suffixd.cli.input.detect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.Cases;
import dev.suffixd.cli.input.InputFixture;
import dev.suffixd.cli.input.options.InputFormat;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForeignFormatTest extends InputFixture {
  @ParameterizedTest
  @CsvSource({
    "a, Obj\\1\\2, Avro",
    "a.orc, ORC\\n\\6\\0, ORC",
    "a.db, SQLite format 3\\0, SQLite",
    "a.h5, \\211HDF\\r\\n, HDF5",
    "a.XLSX, PK\\3\\4\\0, spreadsheet",
    "train.bin, \\5\\0\\6\\0, numpy.save",
    "a.phy, ' 2 20\\na         GATTACAGGC TTAACCGTCA', PHYLIP",
    "a.nex, #NEXUS, NEXUS",
    "a.bam, version https://git-lfs.github.com/spec/v1\\n, Git LFS pointer",
    "a.gb, version https://git-lfs.github.com/spec/v1\\n, Git LFS pointer",
    "a.npz, PK\\3\\4\\0, NumPy",
    "a.aln, CLUSTAL W (1.83) multiple sequence alignment, Clustal"
  })
  void aKnownFormatIsRefusedByNameAloneAndInAFolder(String file, String start, String name)
      throws IOException {
    byte[] bytes = start.translateEscapes().getBytes(ISO_8859_1);
    write("d/" + file, bytes);
    assertRefused("d/" + file, file, name, "--format plain");
    assertRefused("d", file, name);
    format = InputFormat.PLAIN;
    assertThat(read("d").getFirst().bytes()).isEqualTo(bytes);
  }

  @Test
  void alignmentsAreRefusedWithTheCommandThatConvertsThem() throws Exception {
    String read = "r\t4\t*\t0\t0\t*\t*\t0\t0\t" + Cases.MOTIF + "\t*\n";
    write("bare.sam", read);
    write("a.sam", "@HD\tVN:1.6\n" + read);
    run("samtools", "view", "-b", "-o", "a.bam", "a.sam");
    run("samtools", "view", "-C", "--output-fmt-option", "no_ref=1", "-o", "a.cram", "a.sam");
    for (String file : List.of("bare.sam", "a.sam", "a.bam", "a.cram")) {
      String command = "samtools fasta " + folder.resolve(file) + " > reads.fa";
      assertRefused(file, "'" + command + "'");
      shell(command, "samtools");
      assertThat(texts("reads.fa")).containsExactly("r=" + Cases.MOTIF);
    }
  }

  @Test
  void aDocumentWithHiddenTextGoesInWithANote() throws IOException {
    write("d/a.docx", "PK\3\4\0");
    assertThat(names("d")).containsExactly("d/a.docx");
    assertThat(notes()).contains("will miss their text");
  }
}
