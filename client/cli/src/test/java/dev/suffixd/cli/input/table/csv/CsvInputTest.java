package dev.suffixd.cli.input.table.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.input.InputFixture;
import dev.suffixd.cli.input.file.Compression;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.RecordLimit;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.tokens.PackedIdsTest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvInputTest extends InputFixture {
  private List<String> rows(String name, String content) throws IOException {
    write(name, content);
    return read(name).stream().map(d -> d.text() + d.metadata()).toList();
  }

  @Test
  void quotedCellsKeepTheirLineBreaksAndQuotes() throws IOException {
    copyCase("data/docs.csv");
    assertThat(read("data/docs.csv"))
        .extracting(d -> d.origin() + " " + d.name() + "=" + d.text())
        .containsExactly(
            "data/docs.csv:2 d0=The café serves \"otter\" soup.\nSecond line here.",
            "data/docs.csv:4 d1=Bees dance at noon.",
            "data/docs.csv:5 d2=Third doc about otters.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,text\n007,\"x, y; z\"\n8,é",
        "id;text\r\n007;\"x, y; z\"\r\n8;é\r\n",
        "id\ttext\r007\tx, y; z\r8\té\r",
        "\uFEFF\"id\",\"text\"\n\"007\",\"x, y; z\"\n\"8\",\"é\"\n",
        "\uFEFFsep=;\r\nid;text\r\n007;\"x, y; z\"\r\n8;é\r\n",
        "\n,\nid,text\n\n007,\"x, y; z\"\n , \n  \n,,,\n8,é\n\n",
        " ID ,\u00A0Text \n007,\"x, y; z\"\n8,é\n",
        "id,text,,\n007,\"x, y; z\",,\n8,é\n",
        "id,text\n007,\"x, y; z\"\n\uFEFFid,text\n8,é\n",
        "Text\n\nid,text\n007,\"x, y; z\"\n8,é\n",
        "Notes, by date;\n;\nid;text\n007;\"x, y; z\"\n8;é\n",
        "# columns: id, text\n# a \"comment\n\"id\",text\n007,\"x, y; z\"\n8,é\n"
      })
  void aTableReadsTheSameHoweverItWasSaved(String content) throws IOException {
    for (String name : List.of("a.csv", "a.TSV")) {
      assertThat(rows(name, content)).containsExactly("x, y; z{\"id\":\"007\"}", "é{\"id\":\"8\"}");
    }
  }

  @Test
  void rowsAboveTheHeaderAreReportedAndCounted() throws IOException {
    assertThat(textsOf("a.csv", "Title\r\n\r\nn,text\r\n1,\"a\r\nb\"\r\n2,c\r\n"))
        .containsExactly("a.csv:4=a\r\nb", "a.csv:6=c");
    assertThat(inputs.readingNotes())
        .singleElement()
        .asString()
        .contains("above the header", "a.csv");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "n,type,body\n1,text,hello\n2,html,bye\n",
        "Title\nn;type;body\n1;a;hello\n2;b;bye\n"
      })
  void withoutATextColumnTheHeadersFieldsAreListed(String content) throws IOException {
    write("a.csv", content);
    assertRefused("a.csv", "n, type, body", "--text-field");
    textField = "Body";
    assertThat(read("a.csv")).extracting(Read::text).containsExactly("hello", "bye");
  }

  @ParameterizedTest
  @ValueSource(strings = {"id,\"text\"s\n1,x\n", "report\na,b\n", "\"id\"x,\"text\"\n1,x\n2,y\n"})
  void aRowOfDataIsNotTakenForAHeaderUnderATitle(String content) throws IOException {
    write("a.csv", content);
    assertRefused("a.csv", "a.csv");
  }

  @Test
  void aStrayQuoteInTheHeaderIsNamed() throws IOException {
    String content = "\"id\"x,\"text\"\n1,x\n2,y\n";
    write("a.csv", content);
    assertRefused("a.csv", "a.csv:1: the header has a stray quote", "repair", "--format plain");
    assertThat(textsOf("b.csv", content.replace("\"x", "\""))).containsExactly("1=x", "2=y");
    format = InputFormat.PLAIN;
    assertThat(texts("a.csv")).containsExactly("a.csv=" + content);
  }

  @Test
  void aSingleColumnLosesNothingToSeparators() throws IOException {
    assertThat(rows("a.csv", "text\n\"a, b\"\ntext\n")).containsExactly("a, b", "text");
    assertThat(rows("a.csv", "text\na, b\nsome,text\nc; d\n"))
        .containsExactly("a, b", "some,text", "c; d");
  }

  @Test
  void spacesAfterSeparatorsAreDroppedIfTheHeaderHasThem() throws IOException {
    assertThat(rows("a.csv", "text,n\na, 1\n")).containsExactly("a{\"n\":\" 1\"}");
    assertThat(rows("a.csv", "text, n\na, 1\n")).containsExactly("a{\"n\":\"1\"}");
    write("a.csv", "id, text\n1, \"a\"\n");
    assertRefused("a.csv", "a.csv:2: a space comes before a quoted cell; remove it");
    assertThat(textsOf("a.csv", "id, text\n1,\"a\"\n")).containsExactly("1=a");
  }

  @Test
  void everyColumnGetsANameOfItsOwn() throws IOException {
    assertThat(rows("a.csv", ",text,Text,u,u,u_2\n0,a,b,c,d,e\n"))
        .containsExactly(
            "a{\"column1\":\"0\",\"Text\":\"b\",\"u\":\"c\",\"u_3\":\"d\",\"u_2\":\"e\"}");
    write("a.csv", "text,text\na,b\n");
    assertRefused("a.csv", "a.csv:1: two columns are named 'text'", "rename");
    assertThat(rows("a.csv", "text,other\na,b\n")).containsExactly("a{\"other\":\"b\"}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2,b,c", "2,b,", "2", "2,\"b", "2,\"b\" c"})
  void aRowThatDoesNotFitIsBroken(String row) throws IOException {
    write("a.csv", "id,text\n1,a\n" + row + "\n3,c\n4,\"d\"\n");
    assertRefused("a.csv", "a.csv:3: ", "--skip-bad");
    skipBad = true;
    assertThat(texts("a.csv")).containsExactly("1=a", "3=c", "4=d");
    assertThat(inputs.skipped()).isEqualTo(1);
  }

  @Test
  void aFileThatIsCutInAQuotedCellIsBroken() throws IOException {
    write("a.csv", "id,text\n1,\"a\nb");
    assertRefused("a.csv", "a.csv:2: a quoted cell is not closed", "double the quotes");
    assertThat(textsOf("a.csv", "id,text\n1,\"\"\"a\nb\"")).containsExactly("1=\"a\nb");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"\"Hi\" she said", "\"open", "\"", "a 5\" disk", "\"a\"b\"", "{\"k\":\"\"}"})
  void tsvWithoutQuotingKeepsItsQuotes(String cell) throws IOException {
    assertThat(textsOf("a.tsv", "id\ttext\n1\t\"whole\"\n2\t" + cell + "\n3\tc\n4\t\"d\"\n"))
        .containsExactly("1=\"whole\"", "2=" + cell, "3=c", "4=\"d\"");
  }

  @Test
  void aStrayQuoteFarIntoTsvIsKeptToo() throws IOException {
    String start = "id\ttext\n" + ("1\t" + "a".repeat(1000) + "\n").repeat(1100);
    assertThat(textsOf("a.tsv", start + "2\t\"open\n3\tc\n")).endsWith("2=\"open", "3=c");
  }

  @Test
  void quotesAroundCellsOfTsvStayUnlessTheFileShowsQuoting() throws IOException {
    assertThat(textsOf("a.tsv", "id\ttext\n1\t\"a\"\n2\tb\n")).containsExactly("1=\"a\"", "2=b");
    assertThat(inputs.readingNotes()).singleElement().asString().contains("Kept the quotes");
    assertThat(textsOf("a.tsv", "\"id\"\ttext\n1\t\"a\"\n")).containsExactly("1=a");
    assertThat(textsOf("a.tsv", "id\ttext\n1\t\"a\"\n2\t\"b\nc\"\n"))
        .containsExactly("1=a", "2=b\nc");
    assertThat(textsOf("a.tsv", "id\ttext\n1\t\"a\"\n2\t\"\"\"b\"\n"))
        .containsExactly("1=a", "2=\"b");
  }

  @Test
  void tsvInWhichAQuoteMayJoinRowsIsRefused() throws IOException {
    String rows = "1\t\"a\n2\tb\"\n";
    write("a.tsv", "id\ttext\n" + rows);
    assertRefused(
        "a.tsv", "a.tsv:2: cannot tell whether a quote joins 2 lines", "header's names", "as CSV");
    assertThat(textsOf("a.tsv", "\"id\"\t\"text\"\n" + rows)).containsExactly("1=a\n2\tb");
    assertThat(textsOf("a.csv", "id,text\n1,\"\"\"a\"\n2,\"b\"\"\"\n"))
        .containsExactly("1=\"a", "2=b\"");
  }

  @Test
  void anotherEncodingIsRefused() throws IOException {
    write("a.csv", "id,text\n1,a\n2,café\n".getBytes(ISO_8859_1));
    assertRefused("a.csv", "a.csv:3: the row is not UTF-8", "save the file as UTF-8");
    write("a.csv", "é,text\n1,a\n".getBytes(ISO_8859_1));
    assertRefused("a.csv", "a.csv:1: the header is not UTF-8");
    assertThat(textsOf("a.csv", "id,text\n2,café \uFFFD\n")).containsExactly("2=café \uFFFD");
  }

  @Test
  void aListInACellIsIdsOnlyForAnIndexOfTokens() throws IOException {
    write("a.csv", "id,text\n1,\"[1, 2, 3]\"\n2,\n");
    assertThat(texts("a.csv")).containsExactly("1=[1, 2, 3]", "2=");
    kind = TextKind.TOKENS;
    assertThat(read("a.csv")).extracting(PackedIdsTest::ids).containsExactly("1 2 3", "");
    write("a.csv", "id,text\n1,[1 2 ... 9]\n");
    assertRefused("a.csv", "a.csv:2: ");
  }

  @Test
  @Tag("slow")
  void aRowOverTheLimitIsRefusedOrPassedOverWhole() throws IOException {
    byte[] lines =
        compress(
            Compression.ZSTD, ("9," + "x".repeat(1021) + "\n").repeat(1024).getBytes(ISO_8859_1));
    ByteArrayOutputStream table = new ByteArrayOutputStream();
    table.write(compress(Compression.ZSTD, "id,text\n1,a\n2,\"".getBytes(ISO_8859_1)));
    for (int left = (RecordLimit.BYTES >> 20) + 1; left > 0; left--) {
      table.write(lines);
    }
    write("open.csv.zst", table.toByteArray());
    table.write(compress(Compression.ZSTD, "\"\n3,c\n".getBytes(ISO_8859_1)));
    write("a.csv.zst", table.toByteArray());

    assertRefused("a.csv.zst", "a.csv.zst:3: the row is larger than the limit", "--skip-bad");
    skipBad = true;
    assertThat(texts("a.csv.zst")).containsExactly("1=a", "3=c");
    assertRefused("open.csv.zst", "open.csv.zst:3: a quote is never closed");
  }

  @Test
  void aLineEndMayFallAnywhereInTheLibrarysBuffer() throws IOException {
    StringBuilder content = new StringBuilder("n,text\r\n");
    for (int length = 8180; length < 8200; length++) {
      content.append("1,").append("a".repeat(length)).append("\r\n");
    }
    write("a.csv", content.toString());
    List<Read> rows = read("a.csv");
    assertThat(rows).hasSize(20);
    assertThat(rows.getLast().name()).isEqualTo("a.csv:21");
    assertThat(rows.getLast().bytes()).hasSize(8199);
  }
}
