package dev.suffixd.cli.input.patterns;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.cli.input.InputFixture;
import dev.suffixd.cli.input.document.TokenIds;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.report.InputException;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PatternTableTest extends InputFixture {
  private String patterns(TextKind alphabet, String name, byte[] content) throws IOException {
    return Queries.read(write(name, content).toString(), stdin, alphabet).stream()
        .map(query ->
            query.name()
                + "="
                + (alphabet == TextKind.TOKENS
                    ? TokenIds.toSymbols(query.symbols())
                    : new String(query.symbols(), UTF_8)))
        .collect(Collectors.joining(" "));
  }

  private String patterns(TextKind alphabet, String name, String escaped) throws IOException {
    return patterns(alphabet, name, escaped.translateEscapes().getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fwd,GATTACA\nrev,CAGYAG\n",
        "GATTACA,fwd\nCAGYAG,rev",
        "name,sequence\nfwd,GATTACA\n,\n\nrev,CAGYAG\nname,sequence\n",
        "\"Sequence (5'-3')\",\"Tm\",\"Primer Name\"\n\"GAT TAC A\",\"60\",\"fwd\"\nCAGYAG,58,rev",
        "Primers of March,,\n,,\nNo,Primer,Sequence\n1,fwd,GATTACA\n2,rev,CAGYAG\n",
        "Primers of March\nfwd,GATTACA\nrev,CAGYAG,a remark\n",
        "# ordered, in March\nfwd, GATTACA \nrev, CAGYAG\n",
        "Bezeichnung,Folge\nfwd,5'-GATTACA-3'\nrev,5\u2032-CAGYAG-3\u2032\n",
        "sep=,\nfwd,GATTACA\nrev,CAGYAG\n",
        ",id,seq\n0,fwd,GATTACA\n1,rev,CAGYAG\n"
      })
  void primersAreFoundHoweverTheTableWasSaved(String table) throws IOException {
    for (String separator : List.of(",", ";", "\t")) {
      String text = table.replace(",", separator);
      for (String name : List.of("p.csv", "p.TSV", "p.txt")) {
        for (byte[] bytes :
            List.of(
                text.getBytes(UTF_8),
                ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_8),
                text.replace('\n', '\r').getBytes(UTF_16))) {
          assertThat(patterns(TextKind.DNA, name, bytes))
              .as("%s: %s", name, text)
              .isEqualTo("fwd=GATTACA rev=CAGYAG");
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "DNA | p.csv | A,GATTACA\\nGAD,CAGCAG | A=GATTACA GAD=CAGCAG",
        "DNA | p.csv | motif,GAATTC\\nother,GGATCC | motif=GAATTC other=GGATCC",
        "DNA | p.csv | 1,GAATTC\\n,GGATCC | 1=GAATTC null=GGATCC",
        "DNA | p.csv | Sequence\\nGAATTC | null=GAATTC",
        "DNA | p.csv | name,forward,pattern\\na,GAATTC,GGATCC | a=GGATCC",
        "PROTEIN | p.tsv | Protein\\tPeptide\\nKRAS\\tMTEYKL | KRAS=MTEYKL",
        "PROTEIN | p.txt | insulin,MALWMR | insulin=MALWMR",
        "PROTEIN | p.txt | MALWM RLLPL | null=MALWMRLLPL",
        "BYTES | p.txt | a,b\\nc;d | null=a,b null=c;d",
        "BYTES | p.csv | a,\"x, \"\"y\"\"\"\\nb, é | 'a=x, \"y\" b= é'",
        "BYTES | p.txt | id,text\\n1,x | null=id,text null=1,x",
        "BYTES | p.txt | {\"a\":1}\\n{\"a\":2} | null={\"a\":1} null={\"a\":2}",
        "BYTES | p.tab | a\\tx | a=x",
        "BYTES | p.csv | a;x\\nb;y | a=x b=y",
        "BYTES | p.tsv | a\\tf(x,y,z)\\nb\\tg(x,y,z) | a=f(x,y,z) b=g(x,y,z)",
        "BYTES | p.tsv | one, two\\nthree | null=one, two null=three",
        "DNA | p.csv | name,sequence,tm | ''",
        "BYTES | p.csv | #include\\ntext | null=#include null=text",
        "BYTES | p.csv | Leaks\\n\\nPattern;Owner;ID\\nx,y;me;7 | 7=x,y",
        "BYTES | p.csv | name, pattern\\na, x | a=x",
        "TOKENS | p.txt | 12,7,99 | null=12,7,99",
        "TOKENS | p.csv | 12,7,99\\n5,6 | null=12,7,99 null=5,6",
        "TOKENS | p.csv | 1,\"12,7\"\\n2,\"5,6\" | 1=12,7 2=5,6",
        "TOKENS | p.csv | a;12,7\\nb;5,6 | a=12,7 b=5,6",
        "TOKENS | p.tsv | 1\\t12,7,99 | 1=12,7,99",
        "TOKENS | p.tsv | input_ids\\tid\\n[12, 7]\\ta | a=12,7"
      })
  void theHeaderOrTheAlphabetTellsTheColumns(
      TextKind alphabet, String name, String table, String expected) throws IOException {
    assertThat(patterns(alphabet, name, table)).isEqualTo(expected);
  }

  /** The last two columns follow the message's remedy. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "DNA | p.csv | a,GAATTC,GGATCC | 1: the columns 2 and 3 | n,f,pattern\\na,GAATTC,GGATCC |"
            + " a=GGATCC",
        "DNA | p.csv | one,two | 1: no column holds dna | one,GAATTC | one=GAATTC",
        "DNA | p.csv | a,GAAT!TC\\nb,GGATCC | 1: '!' | a,GAATTC | a=GAATTC",
        "DNA | p.csv | p1,GAATTC\\np2,\\np3,GGATCC | 2: column 2 has no pattern | p1,GAATTC |"
            + " p1=GAATTC",
        "DNA | p.txt | fwd GAATTC | 1: the line may be a name | fwd,GAATTC | fwd=GAATTC",
        "DNA | p.txt | GG\\nCC\\nA\\tGAATTC | 3: the line may be a name | AGAATTC | null=AGAATTC",
        "PROTEIN | p.txt | pep MALWMR | 1: the line may be a name | pep,MALWMR | pep=MALWMR",
        "BYTES | p.csv | a,b,c | 1: cannot tell | name,pattern,x\\na,b,c | a=b",
        "BYTES | p.csv | one\\ntwo, three | 2: cannot tell | pattern\\none\\n\"two, three\" |"
            + " null=one null=two, three",
        "BYTES | p.tsv | a, b | 1: cannot tell | pattern\\na, b | null=a, b",
        "BYTES | p.csv | a;x,y | 1: cannot tell | name;pattern\\na;x,y | a=x,y",
        "BYTES | p.csv | id,question\\n1,x | 1: this looks like a header | id,pattern\\n1,x | 1=x",
        "BYTES | p.csv | text,query\\nx,y | 1: the columns 1 and 2 | text,pattern\\nx,y | x=y",
        "BYTES | p.csv | id,text\\n1,x,y | 2: the row has more cells | id,text\\n1,\"x,y\" | 1=x,y",
        "BYTES | p.csv | id,text\\n1,\"x\"y | 2: a quoted cell | id,text\\n1,\"\"\"x\"\"y\" |"
            + " 1=\"x\"y",
        "TOKENS | p.csv | a,12,7 | 1: the columns 2 and 3 | name,pattern\\na,\"12,7\" | a=12,7",
        "BYTES | p.json | {\"q\":\"x\"} | 1: no field | {\"id\":\"a\",\"text\":\"x\"} | a=x",
        "BYTES | p.jsonl | {\"q\":\"x\"} | 1: no field | {\"id\":\"a\",\"text\":\"x\"} | a=x"
      })
  void whatIsAmbiguousIsRefused(
      TextKind alphabet, String name, String table, String error, String mended, String expected)
      throws IOException {
    assertThatThrownBy(() -> patterns(alphabet, name, table))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(name + ":" + error)
        .hasMessageNotContainingAny("--text-field", "--format", "--skip-bad");
    assertThat(patterns(alphabet, name, mended)).isEqualTo(expected);
  }

  @Test
  void rowsPastTheSampleAreReadAndChecked() throws IOException {
    String rows = "name,GATTACA\n".repeat(100_000);
    assertThat(patterns(TextKind.BYTES, "p.csv", "id,text\n" + rows + "last,x"))
        .endsWith(" last=x");
    assertThatThrownBy(() -> patterns(TextKind.BYTES, "p.csv", "id,text\n" + rows + "last,x,y"))
        .hasMessageContaining("p.csv:100002: ");
  }

  @Test
  void proteinPatternsSuitAnIndexOfBytes() throws IOException {
    assertThat(patterns(TextKind.BYTES, "p.fa", ">p\nMKVLEQ")).isEqualTo("p=MKVLEQ");
  }

  @Test
  void aWorkbookIsRefusedByName() {
    assertThatThrownBy(() -> patterns(TextKind.BYTES, "p.xlsx", "PK\3\4\0"))
        .hasMessageContaining("p.xlsx: is a spreadsheet")
        .hasMessageContaining("as CSV")
        .hasMessageNotContaining("--format");
  }
}
