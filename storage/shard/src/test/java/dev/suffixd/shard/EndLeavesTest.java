package dev.suffixd.shard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.shard.codec.TreeReader;
import dev.suffixd.shard.file.Envelope;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.index.LcpArray;
import dev.suffixd.shard.index.LinkedSuffixArray;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.testing.Texts;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.reflect.InvocationHandler;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every tree passes a node's 100,000 ends of documents without visiting them. */
class EndLeavesTest {
  private static final int COPIES = 100_000;

  /** The square of log n. */
  private static final int MOST_READS = 18 * 18;

  @TempDir Path folder;
  private int reads;

  static Stream<ShardFormat> formats() {
    Pattern wanted = Pattern.compile(System.getProperty("formats", ""));
    return Stream.of(Tree.values())
        .map(tree ->
            ShardFormat.of(
                Alphabet.BYTES,
                tree.goesWith(Layout.BALANCED) ? Layout.BALANCED : Layout.FAST,
                tree,
                null))
        .filter(format -> wanted.matcher(format.toString()).find());
  }

  @ParameterizedTest
  @MethodSource("formats")
  void movesReadTheArraysAPolylogarithmicNumberOfTimes(ShardFormat format) throws IOException {
    List<byte[]> documents = new ArrayList<>(Collections.nCopies(COPIES, Texts.utf8("ab")));
    documents.add(Texts.utf8("abc"));
    documents.add(Texts.utf8("abe"));
    Path file = TestShards.write(folder.resolve("copies.shard"), format, documents);
    try (Shard shard = Shard.open(file, TestShards.ID);
        Arena arena = Arena.ofConfined()) {
      SuffixTree tree =
          shard
              .codec()
              .tree()
              .open(
                  new TreeReader.Parts(
                      Sections.map(file, Envelope.Kind.SHARD, TestShards.ID, arena),
                      format.alphabet(),
                      shard.documents(),
                      counted(LinkedSuffixArray.class, shard.links()),
                      shard.lcp().map(lcp -> counted(LcpArray.class, lcp)).orElse(null)));
      int start = documents.size();
      int end = 2 * start;
      long root = RowRange.of(0, shard.suffixArray().length());
      long ab = RowRange.of(start, end);
      check(ab, () -> tree.child(root, 'a'));
      check(RowRange.of(end - 2, end - 1), () -> tree.child(ab, 'c'));
      check(RowRange.of(end - 1, end), () -> tree.child(ab, 'e'));
      for (int missing : new int[] {0, 'd', 'f'}) {
        check(0, () -> RowRange.size(tree.child(ab, missing)));
      }
      check(root, () -> tree.parent(ab));
      check(2, () -> tree.depth(ab));
      for (int row : new int[] {start, start + 1, start + COPIES / 2, end - 3, end - 2}) {
        long leaf = RowRange.of(row, row + 1);
        check(ab, () -> tree.parent(leaf));
        check(leaf, () -> tree.childFrom(ab, row));
        check(ab, () -> tree.lca(RowRange.of(row, row + 2)));
        check(ab, () -> tree.lca(RowRange.of(row, end)));
        check(root, () -> tree.parent(RowRange.of(row - start, row - start + 1)));
        check(root, () -> tree.lca(RowRange.of(row - start, row)));
      }
    }
  }

  private void check(long expected, LongSupplier move) {
    reads = 0;
    assertEquals(expected, move.getAsLong());
    assertThat(reads).isLessThanOrEqualTo(MOST_READS);
  }

  private <T> T counted(Class<T> type, T real) {
    InvocationHandler handler =
        (_, method, arguments) -> {
          reads++;
          return method.invoke(real, arguments);
        };
    return type.cast(
        java.lang.reflect.Proxy.newProxyInstance(
            type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
