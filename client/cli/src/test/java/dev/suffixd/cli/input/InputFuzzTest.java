package dev.suffixd.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.input.file.Compression;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.patterns.Queries;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.testing.Fuzz;
import dev.suffixd.testing.Mutations;
import dev.suffixd.testing.Texts;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("fuzz")
class InputFuzzTest extends InputFixture {
  private static final List<String> PARQUET =
      List.of(
          "brotli",
          "datasets",
          "dotted",
          "empty",
          "gzip",
          "int96",
          "lists",
          "lists-dotted",
          "lists-many",
          "lz4",
          "many",
          "none",
          "snappy",
          "types",
          "zstd");

  private static final List<List<String>> TEXTS =
      List.of(
          List.of("a.fa", ";note\n>one first\nACGT\nacgn\n\n>two\r\nMKT*-\r\n>one\n"),
          List.of("a.fq", "@r1 x\nACGT\n+\n@III\n@r2\nAC\nGT\n+r2\n+I\nII\n"),
          List.of(
              "a.jsonl",
              "{\"id\":1,\"text\":\"a\\ud83d\\ude00é\",\"m\":{\"k\":[1e9,null]}}\n"
                  + "{\"id\":\"b\",\"text\":\"\",\"n\":NaN}\n"),
          List.of(
              "a.json",
              "[\n"
                  + " {\"name\": \"x\", \"content\": \"one\\n\"},\n"
                  + " {\"content\": \"two\", \"t\": true}\n"
                  + "]\n"),
          List.of(
              "ids.jsonl", "{\"input_ids\":[1,2,4294967295],\"attention_mask\":[1,1,0]}\n[7, 8]\n"),
          List.of("a.txt", "12,7,99\n[3, 4]\n"),
          List.of("notes", "\uFEFFplain text\r\n> quoted\n{ not JSON\n"),
          List.of(".gitignore", "*.log\n!keep.log\n/b[a-z]?/**/c\\ \n[[:digit:]]*\n# x\n"));

  private static final List<String> TABLES =
      List.of(
          "data/docs.csv",
          "data/tok.npy",
          "data/mega/c_text_document.idx",
          "written/docs/pandas.tsv",
          "written/docs/gnumeric-semicolon.csv",
          "written/docs/gnumeric-utf16.tsv",
          "written/docs/polars.arrow",
          "written/docs/polars-lz4.arrow",
          "written/docs/polars-zstd.arrows",
          "written/dictionaries.arrows",
          "written/only-arrow.arrows",
          "written/types.arrow",
          "written/types.parquet",
          "written/interval.parquet",
          "written/old-lists.parquet",
          "written/ids.csv",
          "written/npy/fortran.npy",
          "written/npy/version3.npy",
          "written/lz4/python.jsonl.lz4",
          "written/bgzip.fa.gz");

  private static final List<byte[]> WORDS =
      Stream.of(
              "\n",
              "\r",
              "\r\n",
              ">",
              "@",
              "+",
              "{",
              "}",
              "[",
              "]",
              "\"",
              ",",
              ":",
              "\\",
              "\\u",
              "\\ud800",
              "\0",
              "\uFEFF",
              "null",
              "-1",
              "1e999",
              "4294967296",
              "\"text\":",
              "\"id\":",
              "\"input_ids\":[",
              "**",
              "[!",
              "[[".repeat(600),
              "x".repeat(70_000))
          .map(Texts::utf8)
          .toList();

  @Test
  void anyFileIsReadOrRefusedInOneLineThatNamesIt() throws InterruptedException {
    assertThat(Fuzz.run(1000, this::tryFile, 391, 7495, 51175)).contains("read", "refused");
  }

  @Test
  void anyTableIsReadOrRefusedInOneLineThatNamesIt() throws InterruptedException, IOException {
    copyCase("data/mega");
    assertThat(Fuzz.run(1000, this::tryTable)).contains("read", "refused");
  }

  private String tryTable(long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    String name = pick(random, TABLES);
    copyCase(name);
    byte[] bytes = Files.readAllBytes(folder.resolve(name));
    write(name, mutated(random, bytes, !name.endsWith("sv")));
    return tryToRead(random, folder.resolve(name), name.substring(0, name.lastIndexOf('/')));
  }

  private String tryFile(long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    boolean parquet = random.nextInt(3) == 0;
    List<String> text = pick(random, TEXTS);
    String name = parquet ? "a.parquet" : text.getFirst();
    byte[] bytes =
        parquet
            ? fixture(pick(random, PARQUET))
            : text.getLast()
                .repeat(1 + random.nextInt(3))
                .getBytes(random.nextInt(8) == 0 ? StandardCharsets.UTF_16 : UTF_8);
    Path file = write("in/" + name, mutated(random, bytes, parquet));
    write("in/keep.log", "kept");
    return tryToRead(random, file, "in");
  }

  private String tryToRead(SplittableRandom random, Path file, String parent) throws IOException {
    String name = file.getFileName().toString();
    List<InputFormat> given =
        Stream.of(InputFormat.values()).filter(one -> one != InputFormat.SOURCE).toList();
    format = random.nextInt(6) == 0 ? pick(random, given) : null;
    kind = random.nextInt(4) == 0 ? pick(random, List.of(TextKind.values())) : null;
    skipBad = random.nextBoolean();
    pipe(Files.readAllBytes(file));
    try {
      switch (random.nextInt(name.startsWith(".") ? 1 : 8)) {
        case 0 -> read(parent);
        case 1 -> read("-");
        case 2 -> Queries.read(file.toString(), stdin, pick(random, List.of(TextKind.values())));
        default -> read(parent + "/" + name);
      }
      return "read";
    } catch (InputException e) {
      assertThat(e.getMessage())
          .doesNotContain("\n")
          .containsAnyOf(folder.toString(), "standard input", "stdin");
      return "refused";
    } finally {
      Files.delete(file);
    }
  }

  private static byte[] mutated(SplittableRandom random, byte[] bytes, boolean binary)
      throws IOException {
    if (binary && random.nextInt(4) > 0) {
      // Parts that move would end every case at the footer's offsets.
      for (int left = random.nextInt(4); left >= 0; left--) {
        Mutations.overwrite(random, bytes, 0, bytes.length);
      }
      return bytes;
    }
    Compression compression = pick(random, List.of(Compression.values()));
    return switch (random.nextInt(8)) {
      case 0 -> compress(compression, Mutations.of(random, bytes, WORDS));
      case 1 -> Mutations.of(random, compress(compression, bytes), WORDS);
      default -> Mutations.of(random, bytes, WORDS);
    };
  }

  private static <T> T pick(SplittableRandom random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
