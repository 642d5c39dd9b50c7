package dev.suffixd.shard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.shard.check.AnswerComparison;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.testing.Texts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TreeSamplingTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "FULLY.*")
  void aSmallerSamplingStoresMoreAndAnswersTheSame(Tree tree) throws IOException {
    byte[] part = new Texts(new SplittableRandom(1), Texts.utf8("abc")).symbols(600);
    List<byte[]> documents = List.of(part, part, Arrays.copyOfRange(part, 30, 570));
    ShardFormat format = ShardFormat.of(Alphabet.BYTES, Layout.BALANCED, tree, null);
    try (Shard coarse = TestShards.open(folder, format.withTreeSampling(1024), documents)) {
      for (int delta : new int[] {2, 3, 8}) {
        try (Shard fine = TestShards.open(folder, format.withTreeSampling(delta), documents)) {
          assertThat(fine.format().treeSampling()).isEqualTo(delta);
          assertThat(fine.structures().get("tree")).isGreaterThan(coarse.structures().get("tree"));
          assertThat(AnswerComparison.agree(fine, coarse, Monitor.NONE)).isTrue();
        }
      }
    }
  }

  @Test
  void theSparseVariantTakesTheSmallerDelta() throws IOException {
    // The logarithm of 1,001 rows is 10, and its own is 4.
    assertThat(delta(Tree.FULLY_COMPRESSED)).isEqualTo(40);
    assertThat(delta(Tree.FULLY_COMPRESSED_SPARSE)).isEqualTo(16);
  }

  private int delta(Tree tree) throws IOException {
    ShardFormat format = ShardFormat.of(Alphabet.BYTES, Layout.SMALL, tree, null);
    try (Shard shard = TestShards.open(folder, format, List.of(new byte[1000]))) {
      return 2 * new Ints(shard.sections().section("tree.stride")).get(0);
    }
  }
}
