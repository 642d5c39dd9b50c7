package dev.suffixd.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.testing.Damage;
import dev.suffixd.testing.Fuzz;
import dev.suffixd.testing.Mutations;
import dev.suffixd.testing.StoredBytes;
import dev.suffixd.testing.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("fuzz")
class ShardFuzzTest {
  private static final CatalogOptions READER =
      CatalogOptions.defaults().withBackground(false).withWritable(false);
  private static final int CASES_A_COLLECTION = 25;
  private static final List<ShardFormat> FORMATS =
      Stream.of(
              ShardFormat.linked(Alphabet.BYTES).stream(),
              Stream.of(Layout.values())
                  .map(layout ->
                      ShardFormat.of(Alphabet.BYTES, layout, null, null)
                          .withListing(layout != Layout.SPARSE)),
              Stream.of(Alphabet.DNA, Alphabet.TOKENS)
                  .flatMap(alphabet ->
                      Stream.of(Layout.BALANCED, Layout.SMALL, Layout.FAST)
                          .map(layout -> ShardFormat.of(alphabet, layout, null, null))))
          .flatMap(formats -> formats)
          .toList();

  /** A collection on disk, with the answers of its whole files. */
  private record Subject(
      long number,
      Path data,
      List<Path> files,
      List<Function<Searcher, Object>> calls,
      List<Object> answers) {}

  @TempDir Path folder;
  private Subject subject;

  @Test
  void damageIsNamedOrChangesNoAnswerAndForgeryBreaksNoCall() throws InterruptedException {
    assertThat(Fuzz.run(100, this::tryFile, 11, 28, 366, 874, 5908, 9272, 15440, 17316))
        .contains("named", "answered");
  }

  private String tryFile(long seed) throws IOException {
    if (subject == null || subject.number() != seed / CASES_A_COLLECTION) {
      subject = build(seed / CASES_A_COLLECTION);
    }
    SplittableRandom random = new SplittableRandom(seed);
    Path file = subject.files().get(random.nextInt(subject.files().size()));
    byte[] whole = Files.readAllBytes(file);
    boolean forged = random.nextInt(5) > 0;
    byte[] changed = forged ? whole.clone() : Mutations.of(random, whole, List.of());
    if (forged) {
      new StoredBytes(changed, 0, changed.length).forge(random);
    }
    Damage.overwrite(file, changed);
    String outcome = "answered";
    try (Database database = Database.open(subject.data(), READER, 0)) {
      for (int i = 0; i < subject.calls().size(); i++) {
        try {
          Object answer = ask(database, subject.calls().get(i));
          if (!forged) {
            assertThat(answer).as("call %d", i).isEqualTo(subject.answers().get(i));
          }
        } catch (DatabaseException e) {
          if (!forged) {
            assertThat(e.reason()).isEqualTo(Reason.DAMAGED_FILE);
            assertThat(e.getMessage()).contains(file.toString());
          }
          outcome = "named";
        }
      }
    } finally {
      Damage.overwrite(file, whole);
    }
    return outcome;
  }

  private Subject build(long number) throws IOException {
    SplittableRandom random = new SplittableRandom(number);
    ShardFormat format = FORMATS.get(random.nextInt(FORMATS.size()));
    Texts texts =
        new Texts(random, Texts.utf8(format.alphabet() == Alphabet.DNA ? "ACGTN" : "aabbc \n"));
    Path data = Files.createTempDirectory(folder, "");
    try (Fixture fixture = new Fixture(data, format, 0).random(random, texts, 200)) {
      byte[] text = texts.symbols(40);
      fixture.with(0, List.of(text, texts.symbols(600), text));
      List<Function<Searcher, Object>> calls =
          Reads.of(format, fixture.symbols(text), fixture.docs);
      return new Subject(
          number,
          data,
          fixture.database.catalog().index("docs").version().files().stream()
              .map(file -> data.resolve("shards").resolve(file.name()))
              .toList(),
          calls,
          calls.stream().map(call -> ask(fixture.database, call)).toList());
    }
  }

  private static Object ask(Database database, Function<Searcher, Object> call) {
    try (Searcher searcher = database.searcher("docs")) {
      return call.apply(searcher);
    }
  }
}
