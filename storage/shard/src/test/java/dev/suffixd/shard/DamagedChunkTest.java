package dev.suffixd.shard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.shard.check.AnswerComparison;
import dev.suffixd.shard.documents.DocumentName;
import dev.suffixd.shard.file.ChunkChecks.Budget;
import dev.suffixd.shard.file.ShardFileException;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SparseIndex;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.StoredBytes;
import dev.suffixd.testing.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Chunks of 64 bytes give a small shard as many of them as a large one has. */
@ParameterizedClass
@MethodSource("dev.suffixd.shard.TestShards#everyStructure")
class DamagedChunkTest {
  private static final int CHUNK = 64;

  @Parameter ShardFormat format;
  @TempDir Path folder;

  private final List<Function<Shard, Object>> questions = new ArrayList<>();

  private Path write(SplittableRandom random, int documents, int length) throws IOException {
    Texts texts = new Texts(random, Texts.utf8("abc \n:A"));
    List<byte[]> content =
        IntStream.range(0, documents).mapToObj(_ -> texts.symbols(length)).toList();
    return TestShards.write(
        folder.resolve("intact.shard"),
        OtherCodecTest.otherCodec(format),
        TestShards.encoded(format, content));
  }

  private void addQuestions(Shard intact, SplittableRandom random) {
    int document = random.nextInt(intact.documents().count());
    int start = intact.documents().start(document) + random.nextInt(200);
    Ranges range = new Ranges().add(document, start, start + 1 + random.nextInt(90));
    byte[] text = intact.text().extract(range);
    int width = format.alphabet().width();
    int count = random.nextBoolean() ? 1 : 6;
    Patterns patterns =
        Patterns.of(
            random
                .ints(count, 1, 1 + Math.min(12, text.length / width))
                .mapToObj(length -> Arrays.copyOf(text, length * width))
                .toList(),
            format.alphabet());
    DocumentName name = DocumentName.of(intact.documents().name(document));
    questions.add(shard -> shard.text().extract(range));
    questions.add(shard -> shard.documents().info(document));
    questions.add(shard -> shard.documents().find(name));
    questions.add(shard -> shard.documents().lineFeedsBefore(start));
    if (!intact.has(Ability.ROWS)) {
      questions.add(shard -> ((SparseIndex) shard.text()).search(patterns, Monitor.NONE).counts());
      return;
    }
    int[] rows =
        random.ints(count, intact.documents().count() + 1, intact.suffixArray().length()).toArray();
    long[] pairs = IntStream.of(rows).mapToLong(row -> RowRange.of(row - 1, row + 1)).toArray();
    questions.add(shard -> shard.suffixArray().find(patterns, Monitor.NONE));
    questions.add(shard -> shard.suffixArray().position(rows[0]));
    questions.add(shard -> shard.suffixArray().row(start));
    questions.add(shard -> {
      int[] positions = rows.clone();
      shard.suffixArray().positions(positions, count);
      return positions;
    });
    questions.add(shard -> {
      int[] next = rows.clone();
      if (shard.has(Ability.LINKS)) {
        shard.links().next(next, count);
      }
      return next;
    });
    if (intact.has(Ability.STORED_TREE)) {
      long[] nodes = intact.tree().lcas(pairs);
      long[] leaves = IntStream.of(rows).mapToLong(row -> RowRange.of(row, row + 1)).toArray();
      long[] symbols = LongStream.of(nodes).map(_ -> format.alphabet().symbol(text, 0)).toArray();
      questions.add(shard -> shard.tree().lcas(pairs));
      questions.add(shard -> shard.tree().depths(nodes));
      questions.add(shard -> shard.tree().parents(leaves));
      questions.add(shard -> shard.tree().children(nodes, symbols));
    }
  }

  @Seeded(1)
  void aReadGivesTheRightAnswerOrNamesTheDamagedSection(long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Path file = write(random, 20, 300);
    byte[] whole = Files.readAllBytes(file);
    List<Object> answers;
    try (Shard intact = TestShards.open(file)) {
      IntStream.range(0, 30).forEach(_ -> addQuestions(intact, random));
      answers = questions.stream().map(question -> question.apply(intact)).toList();
    }
    int refusedBySections = 0;
    int refusedByChunks = 0;
    for (StoredBytes.Section section : new StoredBytes(whole, 0, whole.length).sections()) {
      int length = section.to() - section.from();
      for (int round = 0; round < 2 && length > 8 * CHUNK; round++) {
        byte[] damaged = whole.clone();
        int from = section.from() + length * round / 2 + random.nextInt(length / 2 - CHUNK);
        IntStream.range(from, from + CHUNK)
            .forEach(at -> damaged[at] ^= (byte) random.nextInt(1, 256));
        Path copy = Files.write(folder.resolve("damaged.shard"), damaged);
        try (Shard bySections = TestShards.open(copy);
            Shard byChunks = TestShards.openByChunks(copy)) {
          refusedBySections += countRefusals(bySections, section.name(), answers);
          refusedByChunks += countRefusals(byChunks, section.name(), answers);
        }
      }
    }
    assertThat(refusedByChunks).isPositive().isLessThan(refusedBySections);
  }

  @Seeded(1)
  void theAnswersStayTheSameWhenTheBudgetForChunksRunsOut(long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Path file = write(random, 20, 300);
    Budget budget = new Budget(random.nextInt(100, 1000), Long.MAX_VALUE);
    try (Shard intact = TestShards.open(file);
        Shard shard = Shard.open(file, TestShards.ID, intact.documents().id(0), _ -> budget)) {
      IntStream.range(0, 10).forEach(_ -> addQuestions(intact, random));
      assertThat(shard.text().getClass()).isNotEqualTo(intact.text().getClass());
      questions.forEach(
          question -> assertThat(question.apply(shard)).isEqualTo(question.apply(intact)));
      assertThat(shard.text()).hasSameClassAs(intact.text());
    }
  }

  private int countRefusals(Shard shard, String section, List<Object> answers) {
    int refused = 0;
    for (int i = 0; i < questions.size(); i++) {
      Function<Shard, Object> question = questions.get(i);
      try {
        assertThat(shard.read(() -> question.apply(shard))).as(section).isEqualTo(answers.get(i));
      } catch (ShardFileException e) {
        assertThat(e).hasMessageContaining("is damaged in its section '" + section + "'");
        refused++;
      }
    }
    return refused;
  }

  @Seeded(1)
  void aForgedShardThatPassesTheComparisonOfAnswersGivesTheRightOnes(long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Path file = write(random, 2, 300);
    byte[] whole = Files.readAllBytes(file);
    int found = 0;
    try (Shard intact = TestShards.open(file)) {
      IntStream.range(0, 30).forEach(_ -> addQuestions(intact, random));
      List<Object> answers = questions.stream().map(question -> question.apply(intact)).toList();
      for (StoredBytes.Section section : new StoredBytes(whole, 0, whole.length).sections()) {
        if (section.name().equals("header") || section.from() == section.to()) {
          continue;
        }
        byte[] forged = whole.clone();
        forged[random.nextInt(section.from(), section.to())] ^= (byte) (1 << random.nextInt(8));
        new StoredBytes(forged, 0, forged.length).mend();
        try (Shard shard = TestShards.open(Files.write(folder.resolve("forged.shard"), forged))) {
          if (shard.read(() -> AnswerComparison.agree(shard, intact, Monitor.NONE))) {
            assertThat(countRefusals(shard, section.name(), answers)).isZero();
          } else {
            found++;
          }
        } catch (ShardFileException e) {
          found++;
        }
      }
    }
    assertThat(found).isPositive();
  }
}
