package dev.suffixd.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.suffixd.cli.input.file.Compression;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.patterns.NamedQuery;
import dev.suffixd.cli.input.patterns.Queries;
import dev.suffixd.cli.input.tokens.PackedIdsTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Remedies that have the user edit a file, or get it again. */
class FileRemediesTest extends InputFixture {
  private static String lines(String text) {
    return text.replace('~', '\n');
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a.csv   | 1,x~2,y                | add a header      | id,text~1,x~2,y      | 1=x 2=y
          a.csv   | Text, of May~id,text~1,x | delete the title | id,text~1,x         | 1=x
          a.csv   | id,text~1,x,y          | in quotes         | id,text~1,"x,y"      | 1=x,y
          a.json  | [{"id":1,"text":"x"}   | repair the file   | [{"id":1,"text":"x"}] | 1=x
          a.jsonl | {"id":1,"text":x}      | repair the file   | {"id":1,"text":"x"}  | 1=x
          a.fa    | ACGT~>b~GG             | add one           | >a~ACGT~>b~GG        | a=ACGT b=GG
          a.fq    | @a~ACGT~+~III          | repair the file   | @a~ACGT~+~IIII       | a=ACGT
          a.gff   | ##gff-version 3~       | the genome's FASTA file | >a~ACGT        | a=ACGT
          a.gb    | LOCUS       a 2 bp~ORIGIN~ 1 a | get the whole file | LOCUS       a 2 bp~ORIGIN~ 1 ac~// | a=AC
          a.gb    | LOCUS       a 2 bp~//  | with its sequence | LOCUS       a 2 bp~ORIGIN~ 1 ac~// | a=AC
          a.gb    | LOCUS       a 2 bp~//  | or as FASTA       | >a~AC                | a=AC
          a.gb    | LOCUS       a~ORIGIN~ 1 ac~//~end | remove it | LOCUS       a~ORIGIN~ 1 ac~// | a=AC
          """)
  void anEditedFileGoesIn(String name, String broken, String remedy, String edited, String result)
      throws IOException {
    write(name, lines(broken));
    assertRefused(name, remedy);
    assertThat(textsOf(edited.startsWith(">") ? "a.fa" : name, lines(edited)))
        .containsExactly(result.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a.jsonl | {"text":"otter"} | tokenize it
          a.fa    | >a~ACGT          | give arrays of ids
          a.txt   | twelve seven     | write ids as 12,7,99
          """)
  void textIsTokenizedForAnIndexOfTokens(String name, String text, String remedy)
      throws IOException {
    kind = TextKind.TOKENS;
    write(name, lines(text));
    assertRefused(name, remedy);
    String result = name.endsWith(".txt") ? name : "a.jsonl";
    write(result, name.endsWith(".txt") ? "12,7" : "{\"text\":[12,7]}");
    assertThat(read(result)).map(PackedIdsTest::ids).containsExactly("12 7");
  }

  @ParameterizedTest
  @CsvSource({
    "TOKENS, twelve, 'give one pattern a line, as 12', '12,7'",
    "DNA, GA!TC, repair it, GATC",
    "DNA, >a~GA!TC, repair the record, >a~GATC",
    "DNA, >a~GA!TC, one a line in a .txt file, GATC"
  })
  void anEditedPatternFileIsRead(TextKind alphabet, String broken, String remedy, String edited)
      throws IOException {
    String path = write("p.txt", lines(broken)).toString();
    assertThatThrownBy(() -> Queries.read(path, stdin, alphabet)).hasMessageContaining(remedy);
    write("p.txt", lines(edited));
    byte[] ids = {0, 0, 0, 12, 0, 0, 0, 7};
    assertThat(Queries.read(path, stdin, alphabet))
        .map(NamedQuery::symbols)
        .containsExactly(alphabet == TextKind.TOKENS ? ids : "GATC".getBytes(UTF_8));
  }

  /** Cuts a file as a broken download would, and then puts the whole of it back. */
  private List<Read> cutAndRestore(String name) throws IOException {
    byte[] whole = Files.readAllBytes(folder.resolve(name));
    write(name, Arrays.copyOf(whole, whole.length - 5));
    assertRefused(name, "get a whole copy");
    write(name, whole);
    return read(name);
  }

  @ParameterizedTest
  @EnumSource
  void aWholeCopyOfACompressedFileGoesIn(Compression compression) throws IOException {
    write("a", compress(compression, "otters".getBytes(UTF_8)));
    assertThat(cutAndRestore("a")).map(Read::text).containsExactly("otters");
  }

  @ParameterizedTest
  @CsvSource({
    "written/docs, pyarrow.parquet, 3",
    "written/docs, polars.arrow, 3",
    "written/npy, u4.npy, 2",
    "data/mega, c_text_document.bin, 2",
    "data/mega, c_text_document.idx, 2"
  })
  void aWholeCopyOfABinaryFileGoesIn(String cases, String name, int documents) throws IOException {
    copyCase(cases);
    assertThat(cutAndRestore(cases + "/" + name)).hasSize(documents);
  }

  @Test
  void anArrayOfAnUnknownVersionIsWrittenAnew() throws IOException {
    byte[] array = PackedIdsTest.npy("|u1", false, "2,", new byte[] {1, 2});
    byte[] unknown = array.clone();
    unknown[6] = 9;
    write("a.npy", unknown);
    assertRefused("a.npy", "version 9", "write it anew");
    write("a.npy", array);
    assertThat(read("a.npy")).map(PackedIdsTest::ids).containsExactly("1 2");
  }

  @Test
  void anArrayOfSomethingElseIsLeftOut() throws IOException {
    copyCase("remedies/floats.npy");
    copyCase("remedies/flat.npy");
    assertRefused("remedies", "floats.npy", "leave it out");
    exclude = List.of("floats.npy");
    assertThat(read("remedies")).map(PackedIdsTest::ids).containsExactly("1 2 3 4 5 50279");
  }

  @Test
  void anUnreadableFileIsLeftOutOrMadeReadable() throws IOException {
    write("d/a", "one");
    Path locked = Files.setPosixFilePermissions(write("d/b", "two"), Set.of());
    assumeFalse(Files.isReadable(locked), "root reads every file");
    assertRefused("d", "make it readable, or leave it out");
    exclude = List.of("b");
    assertThat(texts("d")).containsExactly("d/a=one");
    exclude = List.of();
    Files.setPosixFilePermissions(locked, PosixFilePermissions.fromString("r--------"));
    assertThat(texts("d")).containsExactly("d/a=one", "d/b=two");
  }
}
