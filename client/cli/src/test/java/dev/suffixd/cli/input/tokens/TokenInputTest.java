package dev.suffixd.cli.input.tokens;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.input.InputFixture;
import dev.suffixd.cli.input.document.TokenIds;
import dev.suffixd.cli.input.file.Compression;
import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.client.Symbols;
import dev.suffixd.testing.Seeded;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** pyarrow wrote the {@code lists} fixtures, and Hugging Face's library {@code datasets}. */
class TokenInputTest extends InputFixture {
  /** Returns each document as its name, its ids and any metadata. */
  private List<String> records(String path) throws IOException {
    return read(path).stream()
        .map(d -> (d.name() + "=" + TokenIds.toSymbols(d.bytes()) + " " + d.metadata()).strip())
        .toList();
  }

  private List<String> recordsOf(String name, String content) throws IOException {
    write(name, content.replace('\'', '"'));
    return records(name);
  }

  private List<String> ids(String path) throws IOException {
    return read(path).stream().map(d -> TokenIds.toSymbols(d.bytes()).toString()).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "content", "input_ids", "token_ids", "tokens"})
  void anArrayInAUsualFieldChoosesTokensEvenAfterEmptyOnes(String field) throws IOException {
    String lines = "{'F':[]}\n{'F':[]}\n{'n':1,'F':[0, 4294967295,7.0],'id':'x'}\n{'F':null}";
    assertThat(recordsOf("a", lines.replace("F", field)))
        .containsExactly("a:1=", "a:2=", "x=0,4294967295,7 {\"n\":1,\"id\":\"x\"}", "a:4=");
    assertThat(inputs.kind()).isEqualTo(TextKind.TOKENS);
    assertThat(notes()).contains("tokens from the field '" + field + "'");
  }

  @Test
  void aLaterFileChoosesWhereTheFirstHasNoSymbols() throws IOException {
    write("a.jsonl", "{\"text\":null}");
    write("b.jsonl", "{\"text\":[3]}");
    assertThat(plan("a.jsonl", "b.jsonl").kind()).isEqualTo(TextKind.TOKENS);
    write("c.jsonl", "{\"text\":[]}");
    assertThat(plan("c.jsonl", "a.jsonl").kind()).isEqualTo(TextKind.TOKENS);
    assertThat(plan("a.jsonl").kind()).isEqualTo(TextKind.BYTES);
  }

  @Test
  void otherUsesOfTheNamesAreNoTokens() throws IOException {
    for (String json :
        List.of("{\"tokens\":57}", "{\"tokens\":[\"a\"]}", "{\"content\":[]}", "[1,2]")) {
      assertThat(textsOf("a.json", json)).containsExactly("a.json=" + json);
    }
  }

  @Test
  void textBesideIdsIsPreferredUnlessTokensAreAskedFor() throws IOException {
    String ids = "1,".repeat(InputFile.SAMPLE) + "2";
    write("a.jsonl", "{\"input_ids\":[" + ids + "],\"text\":\"hi\",\"tokens\":[\"h\", \"i\"]}");
    assertThat(texts("a.jsonl")).containsExactly("a.jsonl:1=hi");
    assertThat(notes()).contains("--alphabet tokens reads the field 'input_ids'");
    kind = TextKind.TOKENS;
    assertThat(records("a.jsonl"))
        .containsExactly("a.jsonl:1=" + ids + " {\"text\":\"hi\",\"tokens\":[\"h\",\"i\"]}");
  }

  @Test
  void masksAreLeftOutWithANoteUnlessNamed() throws IOException {
    assertThat(recordsOf("a.json", "[{'input_ids':[5,6],'attention_mask':[1,1],'labels':[-1]}]"))
        .containsExactly("a.json:1=5,6 {\"labels\":[-1]}");
    assertThat(notes()).contains("for each token: attention_mask");
    textField = "attention_mask";
    assertThat(ids("a.json")).containsExactly("1,1");
  }

  @Test
  void anArrayMayBeARecordByItself() throws IOException {
    assertThat(recordsOf("a.jsonl", "[1,2]\n[]\n[ 3 ]\n"))
        .containsExactly("a.jsonl:1=1,2", "a.jsonl:2=", "a.jsonl:3=3");
    kind = TextKind.TOKENS;
    assertThat(recordsOf("a", "[[],\n[1,2],[3]]")).containsExactly("a:1=", "a:2=1,2", "a:2#2=3");
    assertThat(recordsOf("a", "[]\n[1,2]")).containsExactly("a:1=", "a:2=1,2");
    assertThat(recordsOf("a", "[]\n")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-1", "1.5", "null", "4294967296", "99999999999999999999", "\"7\"", "NaN", "true"})
  void aValueThatIsNoIdIsNamedWithItsLineOrSkipped(String value) throws IOException {
    write("a", "{\"text\":[1]}\n{\"id\":2,\n\"text\":[4,\n5," + value + ",\n6]}\n{\"text\":[3]}");
    assertRefused("a", "a:4: " + value + " at position 2 is no token id", "--skip-bad");
    skipBad = true;
    assertThat(ids("a")).containsExactly("1", "3");
    assertThat(inputs.skipped()).isOne();
  }

  @Test
  void recordsOfTheOtherAlphabetAreToldWhatTheIndexHolds() throws IOException {
    write("text.jsonl", "{\"text\":\"12,7\"}");
    write("ids.jsonl", "{\"input_ids\":[12,7]}");
    write("bare.jsonl", "[12,7]");
    write("a.fa", ">x\nACGT\n");
    write("a.txt", "1,2\n3 words");
    write("text.parquet", fixture("snappy"));
    write("ids.parquet", fixture("lists-many"));
    kind = TextKind.TOKENS;
    for (String file : List.of("text.jsonl:1", "a.fa:1", "a.txt:2", "text.parquet:1")) {
      assertRefused(file.substring(0, file.indexOf(':')), file, "the index holds tokens");
    }
    kind = TextKind.DNA;
    for (String file : List.of("ids.jsonl", "bare.jsonl", "ids.parquet")) {
      assertRefused(file, file + ":1", "the index holds dna");
    }
  }

  @Test
  void aFieldThatComesTwiceOrIsNestedIsRefused() throws IOException {
    write("a.jsonl", "{\"text\":[1],\"text\":[2]}");
    assertRefused("a.jsonl", "'text' comes twice");
    kind = TextKind.TOKENS;
    write("a.jsonl", "{\"input_ids\":[[1,2]]}");
    assertRefused("a.jsonl", "an array at position 0");
  }

  @Test
  void aPlainFileIsOneDocumentOfTypedIds() throws IOException {
    kind = TextKind.TOKENS;
    assertThat(recordsOf("a", "\uFEFF1,2, 3\r\n4294967295\t5\n"))
        .containsExactly("a=1,2,3,4294967295,5");
    assertThat(recordsOf("a", "1;2;;\n;;\n1.500000000000000000e+02")).containsExactly("a=1,2,150");
    for (String line : List.of("3,,4", ",4", "4.29E+09", "[3]")) {
      write("a", "1,2,\n" + line);
      assertRefused("a", "a:2: ", "is no token id");
    }
  }

  @Seeded(5)
  void randomIdsComeBackFromAPipe(long seed) throws IOException {
    Random random = new Random(seed);
    List<String> documents =
        IntStream.range(0, 20)
            .mapToObj(_ ->
                Symbols.ofTokens(random.ints(random.nextInt(1 << random.nextInt(14))).toArray())
                    .toString())
            .toList();
    pipe(
        documents.stream()
            .map(ids -> "{\"é\":1,\"tokens\":[" + ids + "]}\n")
            .collect(joining())
            .getBytes(UTF_8));
    assertThat(ids("-")).isEqualTo(documents);
  }

  @ParameterizedTest
  @CsvSource({
    "int8,127",
    "uint8,255",
    "int16,32767",
    "uint16,65535",
    "int32,2147483647",
    "uint32,4294967295",
    "int64,4294967295",
    "uint64,4294967295",
    "large,4294967295"
  })
  void everyParquetIntegerGivesItsLargestId(String column, String largest) throws IOException {
    textField = column;
    for (String name : List.of("lists", "lists-dotted")) {
      write("a", fixture(name));
      assertThat(ids("a")).containsExactly("", largest + ",0,7", "", "1,2");
    }
  }

  @Test
  void parquetListsMayBeFixedRequiredOrUntyped() throws IOException {
    write("a", fixture("lists"));
    textField = "fixed";
    assertThat(ids("a")).containsExactly("1,2", "3,4", "5,6", "7,4294967295");
    textField = "required";
    assertThat(ids("a")).containsExactly("", "1", "", "2,3");
    textField = "untyped";
    assertThat(ids("a")).containsExactly("", "", "", "");
    assertThat(read("a").get(1).metadata())
        .contains(
            "\"uint32\":[4294967295,0,7]",
            "\"holes\":[2,null]",
            "\"huge\":[2,18446744073709551615]");
  }

  @ParameterizedTest
  @CsvSource({"negative,-100", "holes,null", "over,4294967296", "huge,18446744073709551615"})
  void aParquetValueThatIsNoIdIsNamedWithItsRowOrSkipped(String column, String value)
      throws IOException {
    write("a", fixture("lists"));
    textField = column;
    assertRefused("a", "a:2: " + value + " at position 1");
    skipBad = true;
    assertThat(ids("a")).containsExactly("1", "3", "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"nested", "words"})
  void otherParquetListsAreRefused(String column) throws IOException {
    write("a", fixture("lists"));
    textField = column;
    kind = TextKind.TOKENS;
    assertRefused("a", "is no token id");
  }

  @Test
  void parquetListsCrossPagesBatchesAndGroupsAlsoFromAPipe() throws IOException {
    pipe(compress(Compression.GZIP, fixture("lists-many")));
    assertThat(ids("-"))
        .isEqualTo(
            IntStream.range(0, 3000)
                .mapToObj(i ->
                    IntStream.range(0, i % 5)
                        .mapToObj(j -> "" + (i * 7 + j) % 50)
                        .collect(joining(",")))
                .toList());
  }

  @Test
  void aTokenizedDataSetGivesItsTextOrItsIds() throws IOException {
    write("a", fixture("datasets"));
    assertThat(texts("a")).containsExactly("a:1=Hello world", "a:2=Hi");
    kind = TextKind.TOKENS;
    assertThat(records("a"))
        .startsWith("a:1=15496,995 {\"text\":\"Hello world\",\"labels\":[-100,995]}");
  }
}
