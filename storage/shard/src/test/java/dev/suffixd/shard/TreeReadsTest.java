package dev.suffixd.shard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.suffixd.shard.codec.TreeReader;
import dev.suffixd.shard.file.Envelope;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.index.LcpArray;
import dev.suffixd.shard.index.LinkedSuffixArray;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.ScanningTree;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** How often the trees in parentheses read LCP values and symbols, which each cost a search. */
class TreeReadsTest {
  private static final int COPIES = 100_000;

  /** Galloping and then bisecting, and a few reads besides. */
  private static final int LOGARITHMIC = 2 * 17 + 6;

  @TempDir Path folder;
  private int reads;

  @ParameterizedTest
  @EnumSource(names = {"SUPER_CARTESIAN", "SADAKANE"})
  void identicalDocumentsAreSkippedBySearch(Tree kind) throws IOException {
    List<String> documents = new ArrayList<>(Collections.nCopies(COPIES, "xab"));
    documents.addAll(List.of("xabc", "xabe", "xad"));
    withCountedTree(
        kind,
        documents,
        (array, tree) -> {
          long root = RowRange.of(0, array.length());
          long node = find(array, "xab");
          assertEquals(COPIES + 2, RowRange.size(node));
          checkChild(tree, root, 'x', find(array, "x"));
          for (char symbol = 'a'; symbol <= 'f'; symbol++) {
            checkChild(tree, node, symbol, find(array, "xab" + symbol));
          }
          check(find(array, "xa"), LOGARITHMIC, () -> tree.parent(node));
          for (long wide : new long[] {root, node}) {
            for (int offset : new int[] {0, 1, 777, COPIES / 2, COPIES - 1, COPIES}) {
              int row = RowRange.start(wide) + offset;
              long leaf = RowRange.of(row, row + 1);
              check(wide, LOGARITHMIC, () -> tree.parent(leaf));
              check(wide, LOGARITHMIC, () -> tree.lca(RowRange.of(row, row + 2)));
              check(leaf, 2, () -> tree.childFrom(wide, row));
            }
          }
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"SUPER_CARTESIAN", "SADAKANE"})
  void aDeepLastChildAddsNoReads(Tree kind) throws IOException {
    withCountedTree(
        kind,
        List.of("a".repeat(COPIES)),
        (array, tree) -> {
          long node = find(array, "aaa");
          long child = find(array, "aaaa");
          check(child, 14, () -> tree.child(node, 'a'));
          check(RowRange.EMPTY, 2, () -> tree.child(node, 'b'));
          check(node, 2, () -> tree.parent(child));
          check(node, 2, () -> tree.lca(node));
        });
  }

  @Seeded(20)
  void scanningFindsTheSameChildAsBisecting(long seed) throws IOException {
    List<byte[]> documents = Texts.ofBytes(new SplittableRandom(seed)).documents(12, 60);
    try (Shard shard = TestShards.open(folder, format(Tree.SUPER_CARTESIAN), documents)) {
      SuffixTree tree = shard.tree();
      for (int row = 1; row < shard.links().length(); row++) {
        long node = tree.lca(RowRange.of(row - 1, row + 1));
        long near = shard.links().symbol(row, tree.depth(node));
        for (long symbol = Math.max(0, near - 1); symbol <= Math.min(255, near + 1); symbol++) {
          assertEquals(tree.child(node, symbol), ((ScanningTree) tree).childByScan(node, symbol));
        }
      }
    }
  }

  private void checkChild(SuffixTree tree, long node, long symbol, long child) {
    check(child, LOGARITHMIC, () -> tree.child(node, symbol));
    if (tree instanceof ScanningTree scanning) {
      check(child, LOGARITHMIC + 12, () -> scanning.childByScan(node, symbol));
    }
  }

  private void check(long expected, int mostReads, LongSupplier move) {
    reads = 0;
    assertEquals(expected, move.getAsLong());
    assertTrue(reads <= mostReads, reads + " reads");
  }

  private static long find(LinkedSuffixArray array, String text) {
    long range = RowRange.of(0, array.length());
    for (int i = text.length() - 1; i >= 0 && RowRange.size(range) > 0; i--) {
      range = array.prepend(range, text.charAt(i));
    }
    return RowRange.size(range) == 0 ? RowRange.EMPTY : range;
  }

  private static ShardFormat format(Tree kind) {
    return new ShardFormat(Alphabet.BYTES, Layout.BALANCED, kind, Lcp.COMPACT);
  }

  private void withCountedTree(
      Tree kind, List<String> documents, BiConsumer<LinkedSuffixArray, SuffixTree> test)
      throws IOException {
    Path file =
        TestShards.write(
            folder.resolve("shard"), format(kind), documents.stream().map(Texts::utf8).toList());
    try (Shard shard = Shard.open(file, TestShards.ID);
        Arena arena = Arena.ofConfined()) {
      TreeReader.Parts parts =
          new TreeReader.Parts(
              Sections.map(file, Envelope.Kind.SHARD, TestShards.ID, arena),
              Alphabet.BYTES,
              shard.documents(),
              counted(LinkedSuffixArray.class, shard.links()),
              counted(LcpArray.class, shard.lcp().orElseThrow()));
      test.accept(shard.links(), shard.codec().tree().open(parts));
    }
  }

  /** Wraps a structure so that every call counts as a read. */
  private <T> T counted(Class<T> type, T structure) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (_, method, arguments) -> {
              reads++;
              return method.invoke(structure, arguments);
            }));
  }
}
