package dev.suffixd.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hardwood.metadata.LogicalType;
import dev.hardwood.reader.ParquetFileReader;
import dev.suffixd.cli.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DumpTest extends CommandFixture {
  private static final List<String> SCALARS =
      List.of(
          "null",
          "true",
          "false",
          "0",
          "-0",
          "-7",
          "1.5",
          "1.50",
          "1e400",
          "18446744073709551615",
          "123456789012345678901234567890",
          "\"NaN\"",
          "\"\"",
          "\"é😀\\n\"",
          "\"\\ud800\"",
          "{\"base64\":\"/w==\"}",
          "{\"base64\":\"YQ==\"}",
          "{}",
          "[]");

  private Random random = new Random(Long.getLong("seed", 0));
  private int copies;

  @ParameterizedTest
  @CsvSource({
    "bytes, a.jsonl", "bytes, a.jsonl.gz", "bytes, a.jsonl.zst", "bytes, a.ndjson.xz",
    "bytes, a.jsonl.bz2", "bytes, a.jsonl.lz4", "bytes, a.parquet", "bytes, b.parquet",
    "tokens, a.jsonl", "tokens, a.parquet", "dna, a.jsonl", "dna, a.parquet"
  })
  void randomRecordsComeBack(String alphabet, String name) throws IOException {
    random = new Random(Long.getLong("seed", 0) + (alphabet + name).hashCode());
    List<String> fields = List.of("text", "body", "content");
    for (int part = 0; part < fields.size(); part++) {
      StringBuilder records = new StringBuilder();
      for (int i = 0; i < 30; i++) {
        records.append(record(100 * part + i, fields.get(part), content(alphabet))).append('\n');
      }
      String options = " --keep-gaps --layout fast --alphabet " + alphabet;
      add(records.toString(), "--id-field url --text-field " + fields.get(part) + options);
    }
    run("remove", "docs", "0", "105", "210").ok();
    roundTrip(name, "--where", "part!=1");
  }

  @ParameterizedTest
  @CsvSource({"types.parquet", "types.arrow"})
  void columnsKeepTheirTypes(String name) throws IOException {
    String original =
        file(
            "types.parquet",
            DumpTest.class.getResourceAsStream("/cases/written/types.parquet").readAllBytes());
    run(
            "add",
            "docs",
            file(name, DumpTest.class.getResourceAsStream("/cases/written/" + name).readAllBytes()))
        .ok();
    roundTrip("a.parquet");
    for (String column :
        List.of(
            "u8", "u32", "u64", "i16", "single", "double", "price", "wide", "day", "clock", "nanos",
            "at", "local")) {
      assertThat(typeOf(path("a.parquet"), column)).as(column).isEqualTo(typeOf(original, column));
    }
    add("{\"u8\":300,\"day\":\"soon\",\"text\":\"x\"}\n", "--layout balanced");
    roundTrip("b.parquet");
    assertThat(typeOf(path("b.parquet"), "u8")).isNotEqualTo(typeOf(original, "u8"));
    assertThat(typeOf(path("b.parquet"), "at")).isEqualTo(typeOf(original, "at"));
  }

  private static String typeOf(String file, String column) throws IOException {
    try (ParquetFileReader table =
        ParquetFileReader.open(dev.hardwood.InputFile.of(Path.of(file)))) {
      var leaf = table.getFileSchema().getColumn(column);
      return leaf.logicalType() instanceof LogicalType.TimeType time
          ? "time in " + time.unit()
          : Objects.requireNonNullElse(leaf.logicalType(), leaf.type()).toString();
    }
  }

  private String record(int number, String textField, String content) {
    List<String> fields = new ArrayList<>();
    if (number % 7 != 6) {
      fields.add("\"url\":" + (number % 5 == 0 ? number : "\"u " + number + "\""));
    }
    fields.add("\"part\":" + random.nextInt(4));
    fields.add("\"" + textField + "\":" + content);
    fields.add("\"any\":" + value(3));
    fields.add("\"rows\":" + list(() -> orNull("{\"a.b\":" + list(() -> orNull("1")) + "}")));
    fields.add("\"flag\":" + orNull(String.valueOf(random.nextBoolean())));
    fields.add("\"id\":" + random.nextDouble());
    if (random.nextInt(4) == 0) {
      fields.subList(3, fields.size()).remove(random.nextInt(fields.size() - 3));
      Collections.shuffle(fields, random);
    }
    return "{" + String.join(",", fields) + "}";
  }

  private String value(int depth) {
    return switch (random.nextInt(depth == 0 ? 1 : 4)) {
      case 2 -> list(() -> value(depth - 1));
      case 3 -> "{\"k" + random.nextInt(2) + "\":" + value(depth - 1) + "}";
      default -> SCALARS.get(random.nextInt(SCALARS.size()));
    };
  }

  private String list(Supplier<String> item) {
    return Stream.generate(item)
        .limit(random.nextInt(4))
        .collect(Collectors.joining(",", "[", "]"));
  }

  private String orNull(String value) {
    return random.nextInt(4) == 0 ? "null" : value;
  }

  private String content(String alphabet) {
    if (alphabet.equals("tokens")) {
      return list(() -> Integer.toUnsignedString(random.nextInt()));
    } else if (alphabet.equals("dna")) {
      return "\"" + letters("ACGTN-") + "\"";
    } else if (random.nextBoolean()) {
      return "\"" + letters("ab é€") + "\\n\\\"\\u0000😀\"";
    }
    byte[] bytes = new byte[random.nextInt(6)];
    random.nextBytes(bytes);
    return "{\"base64\":\"" + Base64.getEncoder().encodeToString(bytes) + "\"}";
  }

  private String letters(String from) {
    return random
        .ints(random.nextInt(5) * 40L, 0, from.length())
        .mapToObj(i -> from.substring(i, i + 1))
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource({
    "dna, ACGTN-, a.fa",
    "protein, MKLEF*, a.faa.gz",
    "bytes, ACGT, a.fasta.zst",
    "dna, ACGT, a.parquet"
  })
  void randomSequencesComeBack(String alphabet, String symbols, String name) throws IOException {
    for (int part = 0; part < 3; part++) {
      StringBuilder fasta = new StringBuilder();
      for (int i = 0; i < 20; i++) {
        String description = random.nextBoolean() ? "" : " strain  \"é\" > " + i;
        fasta.append(">s" + part + "." + i + description + "\n" + letters(symbols) + "\n");
      }
      run(
              "add",
              "docs",
              file(part + ".fa", fasta.toString()),
              "--keep-gaps",
              "--alphabet",
              alphabet)
          .ok();
    }
    run("remove", "docs", "s0.0", "s2.7").ok();
    roundTrip(name, "--exclude", "*.3");
  }

  @Test
  void recordsKeepTheirFieldsAndTypes() throws IOException {
    String records =
        """
        {"url":7,"hash":18446744073709551615,"x":0.5,"raw":{"base64":"/w=="},"tags":[["a"],[]],"doc":{"ok":true,"body":"one"}}
        {"url":8,"hash":1,"x":"NaN","raw":"a","tags":null,"doc":{"ok":null,"body":"two"}}
        """;
    add(records, "--text-field doc.body --id-field url");
    assertThat(run("dump", "docs", "-").ok()).isEqualTo(records);
    assertThat(run("info", "docs").ok()).doesNotContain("fields");
    String copy = roundTrip("a.parquet");
    assertThat(run("dump", copy, "-").ok()).isEqualTo(records);
    assertThat(new String(Files.readAllBytes(folder.resolve("a.parquet")), UTF_8))
        .as("the columns alone hold these records")
        .doesNotContain("_suffixd");
    assertThat(run("dump", "docs", path("a.jsonl"), "--json").ok())
        .contains("\"documents\":2", "[\"--text-field\",\"doc.body\",\"--id-field\",\"url\"]");
  }

  @Test
  void eachSourceKeepsItsFieldsAlsoInAnArchive() throws IOException {
    add("{\"id\":1,\"content\":\"a\"}", "");
    add("{\"id\":2,\"text\":\"b\"}", "");
    add("{\"id\":3,\"a.b\":\"c\"}", "--text-field a.b");
    run("export", "docs", path("archive")).ok();
    run("import", "other", path("archive")).ok();
    assertThat(run("dump", "other", "-").lines())
        .containsExactly(
            "{\"id\":1,\"content\":\"a\"}",
            "{\"id\":2,\"text\":\"b\"}",
            "{\"id\":3,\"a.b\":\"c\"}");
    assertThat(run("dump", "docs@2", "-", "--where", "id=2").err()).isEmpty();
    roundTrip("a.parquet");
  }

  @ParameterizedTest
  @CsvSource({"a.jsonl", "a.parquet"})
  void plainFilesChatsAndClashingFieldsComeBack(String name) throws IOException {
    useServer();
    document("a b.txt", "plain");
    document("binary", new byte[] {0, -1, -2});
    add("{\"messages\":[{\"role\":\"user\",\"content\":\"hi\"}]}", "");
    add("{\"id\":1,\"body\":\"x\",\"text\":\"not the text\"}", "--text-field body --names file:id");
    add("{\"id\":2,\"text\":\"y\"}", "--meta _suffixd_name=other --meta _suffixd_metadata=1");
    roundTrip(name);
    add("{\"id\":3,\"body\":{\"inner\":\"z\"}}", "--text-field body.inner");
    roundTrip(name);
  }

  @Test
  void severalBatchesAndPagesComeBack() throws IOException {
    StringBuilder records = new StringBuilder();
    for (int i = 0; i < 2100; i++) {
      String text = i == 1500 ? "é".repeat(700_000) : "t" + i;
      records.append("{\"id\":%d,\"odd\":%b,\"text\":\"%s\"}\n".formatted(i, i % 2 == 1, text));
    }
    add(records.toString(), "");
    run("dump", "docs", path("a.parquet")).ok();
    run("add", "copy", path("a.parquet")).ok();
    assertThat(run("dump", "copy", "-").ok().contentEquals(records)).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"id":"a","text":"ACGT"}                        | a.csv        | .parquet, or in .jsonl
          {"id":"a","text":"ACGT"}                        | a.parquet.gz | .parquet, or in .jsonl
          {"id":"a","text":"ACGT"}                        | a.fa.bgz     | .gz, .zst
          {"id":"a","text":"ACGT"}                        | a.fa         | --drop-field id
          {"id":"a b","text":"ACGT"}                      | a.fa         | white space; write a .jsonl
          {"id":"a","text":"ACgT"}                        | a.fa.gz      | 0x67 at position 2
          {"id":"a","text":{"base64":"/w=="}}             | a.fa         | 0xFF at position 0
          {"_suffixd_name":"a","text":"A","description":"x\\ny"} | a.fa  | --drop-field description
          {"id":"a","input_ids":[1]}                      | a.fa         | token ids; write a .jsonl
          """)
  void refusalNamesItsCauseAndLeavesNoFile(String record, String name, String expected)
      throws IOException {
    add(record, "--layout fast");
    Path out = Files.createDirectory(folder.resolve("out"));
    assertThat(run("dump", "docs", out.resolve(name).toString()).error()).contains(expected);
    assertThat(out).isEmptyDirectory();
  }

  @Test
  void fastaTakesRecordsWhoseMetadataIsDropped() throws IOException {
    add("{\"id\":\"a\",\"description\":\"b c\",\"text\":\"ACGT\"}", "--alphabet dna");
    run("dump", "docs", path("a.fa"), "--drop-field", "id").ok();
    assertThat(folder.resolve("a.fa")).hasContent(">a b c\nACGT\n");
  }

  @Test
  void overwritesOnlyAFileOfItsFormatThatIsNoSource() throws IOException {
    String source = file("in.jsonl", "{\"text\":\"a\"}");
    String other = file("other.parquet", "precious");
    run("add", "docs", source).ok();
    assertThat(run("dump", "docs", source).error()).contains("is a source", "--force");
    assertThat(run("dump", "docs", other).error()).contains("another format", "--force");
    assertThat(run("dump", "docs", other, "--force", "--include", "none").error())
        .contains("no file was changed");
    assertThat(Path.of(other)).hasContent("precious");
    run("dump", "docs", other, "--force").ok();
    run("dump", "docs", other).ok();
  }

  @Test
  void addChecksTheExactMetadataAndDropsFieldsFromIt() throws IOException {
    String broken = file("broken.jsonl", "{\"text\":\"a\",\"_suffixd_metadata\":\"{\"}");
    assertThat(run("add", "docs", broken).error()).contains("one JSON object");
    add(
        "{\"a\":{\"b\":1},\"text\":\"x\",\"_suffixd_metadata\":\"{\\\"id\\\":1,\\\"a\\\":{\\\"b\\\":1}}\"}",
        "--drop-field a.b");
    assertThat(run("dump", "docs", "-").lines()).containsExactly("{\"id\":1,\"text\":\"x\"}");
  }

  private void add(String records, String options) throws IOException {
    String path = file("in" + copies++ + ".jsonl", records);
    run(List.of("add", "docs", path), options.isEmpty() ? new String[0] : options.split(" ")).ok();
  }

  /** Dumps, adds the dump with the options that the note gives, and returns the new index. */
  private String roundTrip(String name, String... filter) {
    Outcome dump = run(List.of("dump", "docs", path(name)), filter);
    assertThat(dump.ok()).startsWith("Wrote ");
    String copy = "copy" + copies++;
    String note = dump.err().strip();
    String[] options =
        note.isEmpty() ? new String[0] : note.replaceFirst(".* with ", "").split(" ");
    run(List.of("add", copy, path(name), "--layout", "fast"), options).ok();
    assertThat(describe(copy)).isNotEmpty().isEqualTo(describe("docs", filter));
    return copy;
  }

  /** Returns each document's name, length, metadata and content. */
  private List<String> describe(String index, String... filter) {
    List<String> documents = new ArrayList<>();
    for (String line : run(List.of("documents", index, "--json"), filter).lines()) {
      String name = line.replaceFirst("\\{\"document\":\"([^\"]*)\".*", "$1");
      documents.add(line.replaceFirst("\"source\":\"[^\"]*\"", ""));
      documents.add(run("extract", index, name, "--json").ok());
    }
    return documents;
  }

  private Outcome run(List<String> first, String... more) {
    return run(Stream.concat(first.stream(), Stream.of(more)).toArray(String[]::new));
  }

  private String path(String name) {
    return folder.resolve(name).toString();
  }
}
