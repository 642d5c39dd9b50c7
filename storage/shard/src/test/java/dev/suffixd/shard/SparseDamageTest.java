package dev.suffixd.shard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.shard.file.ShardFileException;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.SparseIndex;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.StoredBytes;
import dev.suffixd.testing.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Sections that are wrong under right checksums, as a trusted import can bring. */
class SparseDamageTest {
  @TempDir Path folder;

  @Seeded(2)
  void aSearchEndsOrNamesTheFile(long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Texts texts = new Texts(random, Texts.utf8("abc"));
    List<byte[]> documents = List.of(texts.symbols(300), Texts.fibonacci(200), texts.document(300));
    List<byte[]> wanted = new ArrayList<>(Stream.generate(texts::pattern).limit(6).toList());
    IntStream.of(3, 9, 30).forEach(length -> wanted.add(Texts.fibonacci(length)));
    Patterns patterns = Patterns.of(wanted, Alphabet.BYTES);
    ShardFormat format = ShardFormat.of(Alphabet.BYTES, Layout.SPARSE, null, null);
    Path file = TestShards.write(folder.resolve("a.shard"), format, documents);
    byte[] whole = Files.readAllBytes(file);
    int named = 0;
    for (int round = 0; round < 300; round++) {
      Files.write(file, forge(whole.clone(), random));
      try (Shard shard = Shard.open(file, TestShards.ID)) {
        shard.read(() -> searchAll((SparseIndex) shard.text(), patterns));
      } catch (ShardFileException e) {
        assertThat(e).hasMessageContaining(file.toString()).hasMessageContaining("contradict");
        named++;
      }
    }
    assertThat(named).isPositive();
  }

  private static int[] searchAll(SparseIndex index, Patterns patterns) {
    long[] work = {0};
    SparseIndex.Search search =
        index.search(patterns, units -> assertThat(work[0] += units).isLessThan(1_000_000));
    for (int pattern = 0; pattern < patterns.size(); pattern++) {
      search.report(pattern, 0, (_, _) -> true);
    }
    return search.counts();
  }

  /** Changes some bytes of one of the layout's sections, which are the last, and mends the sums. */
  private static byte[] forge(byte[] bytes, SplittableRandom random) {
    StoredBytes file = new StoredBytes(bytes, 0, bytes.length);
    StoredBytes.Section section = file.sections().reversed().get(random.nextInt(12));
    for (int i = random.nextInt(8); i >= 0; i--) {
      bytes[random.nextInt(section.from(), section.to())] = (byte) random.nextInt();
    }
    file.mend();
    return bytes;
  }
}
