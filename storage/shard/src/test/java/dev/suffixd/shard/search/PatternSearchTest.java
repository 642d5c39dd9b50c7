package dev.suffixd.shard.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.SearchMethod;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.TestShards;
import dev.suffixd.shard.Tree;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.testing.Texts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The contract of trees checks the answers. */
class PatternSearchTest {
  /** A plain binary search here compares most of the pattern again at every step. */
  @ParameterizedTest
  @EnumSource(names = {"TREE", "LCP"})
  void noSymbolOfAPatternIsComparedTwice(SearchMethod method, @TempDir Path folder)
      throws IOException {
    int length = 20_000;
    List<byte[]> documents = new ArrayList<>();
    for (int i = 0; i < 64; i++) {
      documents.add(Texts.utf8("x" + "a".repeat(length) + (char) ('0' + i)));
    }
    ShardFormat format = ShardFormat.of(Alphabet.BYTES, Layout.WORDS, Tree.RMQ, null);
    long[] work = {0};
    try (Shard shard = TestShards.open(folder, format, documents)) {
      Patterns patterns = Patterns.of(List.of(documents.getFirst()), Alphabet.BYTES);
      long[] rows = PatternSearch.find(shard, method, patterns, units -> work[0] += units);

      assertThat(rows).containsExactly(RowRange.of(64, 65));
      assertThat(work[0]).isBetween((long) length, 2L * length);
    }
  }
}
