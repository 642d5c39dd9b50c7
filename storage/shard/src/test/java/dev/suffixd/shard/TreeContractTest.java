package dev.suffixd.shard;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.shard.codec.WritingCodec;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.ScanningTree;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.read.Codecs;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.shard.search.PatternSearch;
import dev.suffixd.testing.PlainTree;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What every tree must do, on every layout. The property {@code formats} picks some by a regex. */
@ParameterizedClass
@MethodSource("formats")
class TreeContractTest {
  @Parameter ShardFormat format;
  @TempDir Path folder;

  static Stream<ShardFormat> formats() {
    Pattern wanted = Pattern.compile(System.getProperty("formats", ""));
    return Stream.of(Alphabet.BYTES, Alphabet.TOKENS)
        .flatMap(alphabet ->
            Stream.concat(
                ShardFormat.linked(alphabet).stream(),
                TestShards.words().filter(format -> format.alphabet() == alphabet)))
        .filter(format -> wanted.matcher(format.toString()).find());
  }

  @Seeded(6)
  void everyMoveFromEveryNodeIsThatOfThePlainTree(long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(31 * seed + format.toString().hashCode());
    check(TestShards.texts(format, random).documents(12, seed % 3 == 0 ? scaled(700) : 60), random);
  }

  @Test
  void thePapersExamplesHaveTheirTrees() throws IOException {
    for (String text : List.of("acaaacatat", "mississippi")) {
      check(List.of(Texts.utf8(text)), new SplittableRandom(0));
    }
  }

  @Test
  @Tag("slow")
  void deepAndWideTreesAreNoDifferent() throws IOException {
    byte[] fibonacci = Texts.fibonacci(scaled(300));
    check(
        List.of(
            Texts.utf8("a".repeat(scaled(200)) + "b"),
            Texts.utf8("b".repeat(scaled(200))),
            fibonacci,
            fibonacci),
        new SplittableRandom(1));
    check(
        Stream.concat(Collections.nCopies(300, "ab").stream(), Stream.of("abc", ""))
            .map(Texts::utf8)
            .toList(),
        new SplittableRandom(2));
  }

  /** Shortens texts where a move walks far through a compressed index; others share that code. */
  private int scaled(int length) {
    boolean slow =
        format.layout() != Layout.FAST
            && format.lcp() != Lcp.DIRECT
            && (format.layout() == Layout.SMALL
                || format.alphabet() == Alphabet.TOKENS
                || format.tree() == Tree.NONE);
    return slow ? length / 3 : length;
  }

  private void check(List<byte[]> bytes, SplittableRandom random) throws IOException {
    Alphabet alphabet = format.alphabet();
    List<byte[]> documents =
        alphabet == Alphabet.TOKENS ? bytes.stream().map(Texts::tokens).toList() : bytes;
    PlainTree plain =
        format.layout() == Layout.WORDS
            ? PlainTree.ofWords(documents, format.delimiters().characters())
            : new PlainTree(documents, alphabet.width());
    int offset = documents.size();
    try (Shard shard = TestShards.open(folder, codec(format), documents)) {
      SuffixTree tree = shard.tree();
      for (PlainTree.Node node : plain.preOrder()) {
        long rows = rows(node, offset);
        if (node.parent != null) {
          assertEquals(rows(node.parent, offset), tree.parent(rows), node::toString);
          assertEquals(
              rows,
              tree.childFrom(rows(node.parent, offset), RowRange.start(rows)),
              node::toString);
        }
        if (RowRange.size(rows) > 1) {
          checkInner(plain, node, tree, offset, random);
        }
      }
      for (int row = 0; row < offset && plain.root.count + offset > 1; row++) {
        assertEquals(rows(plain.root, offset), tree.parent(RowRange.of(row, row + 1)));
        assertEquals(RowRange.of(row, row + 1), tree.childFrom(rows(plain.root, offset), row));
        assertEquals(
            rows(plain.root, offset),
            tree.lca(RowRange.of(Math.max(0, row - 1), Math.max(2, row + 1))));
      }
      checkBatches(plain, tree, offset, random);
      checkSearches(shard, documents, random);
    }
  }

  /** The layout's own search is the oracle here, since its contract has compared it with a scan. */
  private void checkSearches(Shard shard, List<byte[]> documents, SplittableRandom random) {
    int width = format.alphabet().width();
    List<byte[]> patterns = new ArrayList<>(List.of(new byte[width]));
    for (int i = 0; i < 60; i++) {
      byte[] text = documents.get(random.nextInt(documents.size()));
      if (text.length > 0) {
        int start = random.nextInt(text.length / width);
        int end = start + 1 + random.nextInt(i % 2 == 0 ? 4 : text.length / width - start + 1);
        byte[] pattern = Arrays.copyOfRange(text, start * width, end * width);
        if (i % 3 == 0) {
          System.arraycopy(text, 0, pattern, random.nextInt(end - start) * width, width);
        }
        patterns.add(pattern);
      }
    }
    Patterns all = Patterns.of(patterns, format.alphabet());
    long[] expected =
        LongStream.of(shard.suffixArray().find(all, Monitor.NONE))
            .map(rows -> RowRange.size(rows) > 0 ? rows : RowRange.EMPTY)
            .toArray();
    for (SearchMethod method : List.of(SearchMethod.TREE, SearchMethod.LCP)) {
      if (method.goesWith(format.tree())) {
        assertArrayEquals(
            expected, PatternSearch.find(shard, method, all, Monitor.NONE), method::toString);
      }
    }
  }

  /**
   * Puts a random choice of nodes in each batch, since those in step must not disturb each other.
   */
  private static void checkBatches(
      PlainTree plain, SuffixTree tree, int offset, SplittableRandom random) {
    List<PlainTree.Node> all = plain.preOrder();
    for (int size : new int[] {0, 1, 3, 60}) {
      List<PlainTree.Node> nodes = random.ints(size, 0, all.size()).mapToObj(all::get).toList();
      List<PlainTree.Node> below = nodes.stream().filter(node -> node.parent != null).toList();
      long[] parents = below.stream().mapToLong(node -> rows(node.parent, offset)).toArray();
      assertArrayEquals(
          parents, tree.parents(below.stream().mapToLong(node -> rows(node, offset)).toArray()));
      assertArrayEquals(
          below.stream().mapToInt(node -> node.parent.depth).toArray(), tree.depths(parents));

      long[] ranges = LongStream.of(parents).map(node -> twoRowsOf(node, random)).toArray();
      assertArrayEquals(LongStream.of(ranges).map(tree::lca).toArray(), tree.lcas(ranges));
      assertArrayEquals(tree.depths(tree.lcas(ranges)), tree.commonPrefixes(ranges));

      long[] symbols = new long[parents.length];
      Arrays.setAll(symbols, i -> anySymbol(plain, below.get(i).parent, random));
      long[] children = tree.children(parents, symbols);
      for (int i = 0; i < parents.length; i++) {
        PlainTree.Node child = below.get(i).parent.child(symbols[i]);
        assertEquals(
            child == null ? 0 : rows(child, offset),
            RowRange.size(children[i]) == 0 ? 0 : children[i]);
      }
      below.stream().limit(20).forEach(node -> checkSiblings(node, tree, offset, random));
    }
  }

  private static long twoRowsOf(long node, SplittableRandom random) {
    int start = random.nextInt(RowRange.start(node), RowRange.end(node) - 1);
    return RowRange.of(start, random.nextInt(start + 1, RowRange.end(node)) + 1);
  }

  private static long anySymbol(PlainTree plain, PlainTree.Node node, SplittableRandom random) {
    List<Long> symbols = new ArrayList<>();
    for (long symbol : plain.symbolsToTry(node, random)) {
      symbols.add(symbol);
    }
    return symbols.get(random.nextInt(symbols.size()));
  }

  private static void checkSiblings(
      PlainTree.Node node, SuffixTree tree, int offset, SplittableRandom random) {
    int most = 1 + random.nextInt(6);
    assertArrayEquals(
        node.parent.children.stream()
            .dropWhile(sibling -> sibling.first < node.first)
            .limit(most)
            .mapToLong(sibling -> rows(sibling, offset))
            .toArray(),
        tree.childrenFrom(rows(node.parent, offset), offset + node.first, most),
        node::toString);
  }

  private void checkInner(
      PlainTree plain, PlainTree.Node node, SuffixTree tree, int offset, SplittableRandom random) {
    long rows = rows(node, offset);
    assertEquals(node.depth, tree.depth(rows), node::toString);
    assertEquals(rows, tree.lca(rows), node::toString);
    for (int i = 1; i < node.children.size(); i++) {
      int split = offset + node.children.get(i).first;
      assertEquals(rows, tree.lca(RowRange.of(split - 1, split + 1)), node::toString);
      assertEquals(
          rows,
          tree.lca(
              RowRange.of(
                  random.nextInt(RowRange.start(rows), split),
                  random.nextInt(split, RowRange.end(rows)) + 1)),
          node::toString);
    }
    for (long symbol : plain.symbolsToTry(node, random)) {
      PlainTree.Node child = node.child(symbol);
      long found = tree.child(rows, symbol);
      assertEquals(
          child == null ? 0 : rows(child, offset),
          RowRange.size(found) == 0 ? 0 : found,
          () -> node + " by " + symbol);
      if (tree instanceof ScanningTree scanning) {
        long scanned = scanning.childByScan(rows, symbol);
        assertEquals(
            child == null ? 0 : rows(child, offset),
            RowRange.size(scanned) == 0 ? 0 : scanned,
            () -> node + " scanned for " + symbol);
      }
    }
  }

  private static long rows(PlainTree.Node node, int offset) {
    return RowRange.of(
        node.parent == null ? 0 : offset + node.first, offset + node.first + node.count);
  }

  WritingCodec codec(ShardFormat format) {
    return Codecs.current(format);
  }
}
