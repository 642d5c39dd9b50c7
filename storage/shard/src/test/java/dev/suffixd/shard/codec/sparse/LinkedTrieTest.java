package dev.suffixd.shard.codec.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.sort.CodedText;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.lang.foreign.Arena;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The tries against their definitions. Texts are strings in which 0 ends a document. */
class LinkedTrieTest {
  private static final int CODES = 128;

  @AutoClose Arena arena = Arena.ofConfined();
  private long work;
  private final BatchedMonitor progress = new BatchedMonitor(units -> work += units);

  private CodedText coded(String text) {
    CodedText coded = CodedText.allocate(text.length(), CODES, arena);
    IntStream.range(0, text.length())
        .forEach(position -> coded.set(position, text.charAt(position)));
    return coded;
  }

  private LinkedTrie build(String text, Side side) {
    Boundaries strings = new Boundaries(coded(text), CODES, side, progress);
    Ints order = side.step() > 0 ? strings.bySuffix(arena, Monitor.NONE) : strings.byBlock(arena);
    return TrieBuilder.build(
        strings,
        SparseKind.pack(order, 1, arena),
        PackedText.of(strings.text(), CODES, arena, progress),
        arena);
  }

  /** Returns a side's strings, each up to its terminator, in order. */
  private static List<String> strings(String text, Side side) {
    int size = side.blockSize();
    return IntStream.iterate(0, at -> at < text.length(), at -> at + size)
        .mapToObj(at ->
            side.step() > 0
                ? text.substring(at)
                : new StringBuilder(text.substring(Math.max(0, at - size), at)).reverse() + "\0")
        .map(string -> string.substring(0, string.indexOf(0)))
        .sorted()
        .toList();
  }

  private void check(String text, Side side) {
    LinkedTrie trie = build(text, side);
    List<String> strings = strings(text, side);
    Set<String> branching = new HashSet<>(Set.of(""));
    for (int rank = 1; rank < strings.size(); rank++) {
      char[] string = strings.get(rank).toCharArray();
      int differing = Arrays.mismatch(string, strings.get(rank - 1).toCharArray());
      branching.add(new String(string, 0, differing < 0 ? string.length : differing));
    }
    List<String> labels =
        IntStream.range(0, trie.nodes().count())
            .mapToObj(node -> strings.get(trie.start(node)).substring(0, trie.depth(node)))
            .toList();
    assertEquals(branching.stream().sorted().toList(), labels.stream().sorted().toList());
    for (int node = 0; node < trie.root(); node++) {
      String label = labels.get(node);
      assertEquals(ranks(strings, label), RowRange.of(trie.start(node), trie.end(node)));
      int type = 1;
      while (RowRange.size(ranks(strings, label.substring(type))) == 0) {
        type++;
      }
      assertEquals(type, trie.type(node));
      assertEquals(
          labels.stream()
              .filter(label.substring(type)::startsWith)
              .max(Comparator.naturalOrder())
              .orElseThrow(),
          labels.get(trie.link(node)));
    }
  }

  private static long ranks(List<String> sorted, String prefix) {
    int start = (int) sorted.stream().filter(string -> string.compareTo(prefix) < 0).count();
    return RowRange.of(
        start, start + (int) sorted.stream().filter(string -> string.startsWith(prefix)).count());
  }

  private static String ascii(byte[] text) {
    return new String(text, StandardCharsets.US_ASCII);
  }

  @Seeded(64)
  void nodesIntervalsAndTypedLinksAreThoseOfTheDefinition(long seed) {
    Texts texts = new Texts(new SplittableRandom(seed), Texts.utf8(seed % 3 == 0 ? "abcd" : "aab"));
    int blockSize = 1 + Math.floorMod(seed, ShardFormat.MAX_BLOCK_SIZE);
    String text =
        texts.documents(8, 40 * blockSize).stream()
            .map(document -> ascii(document) + "\0")
            .collect(Collectors.joining());
    check(text, Side.right(blockSize));
    check(text, Side.left(blockSize));
  }

  @Seeded(2)
  void linksOfLongCopiesThatDifferLateAreRight(long seed) {
    String genome = ascii(new Texts(new SplittableRandom(seed), Texts.utf8("acgt")).symbols(4095));
    String changed = genome.substring(0, 3500) + "n" + genome.substring(3501);
    check(String.join("\0", genome, genome, changed.substring(3), ""), Side.right(32));
  }

  @Test
  void rightSearchFindsThePapersSuffixes() {
    String text = "abbbaaabaaaabab\0";
    Descent descent = descent(text, "abaa", Side.right(3));
    List<String> strings = strings(text, Side.right(3));
    Map<Integer, Long> found = new HashMap<>();
    for (; descent.dropped() < 3; descent.followLink()) {
      if (descent.descend()) {
        found.put(descent.dropped(), descent.ranks());
      }
    }
    assertEquals(
        Map.of(0, ranks(strings, "abaa"), 1, ranks(strings, "baa"), 2, ranks(strings, "aa")),
        found);
  }

  @Test
  void aLinkSkipsTheSuffixesThatTheTreeDoesNotSpell() {
    Descent descent = descent("abcdxyz\0abcdxyw\0", "abcdxyq", Side.right(4));
    assertThat(descent.descend()).isFalse();
    descent.followLink();
    assertEquals(4, descent.dropped());
  }

  private Descent descent(String text, String pattern, Side side) {
    LinkedTrie trie = build(text, side);
    Probe probe =
        new Probe() {
          @Override
          public int code(int index) {
            return pattern.charAt(index);
          }

          @Override
          public boolean occursAt(int index, int count, int position) {
            return text.regionMatches(position, pattern, index, count);
          }
        };
    Descent descent = new Descent(trie, probe, progress);
    descent.begin(0, pattern.length(), trie.root());
    return descent;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 32})
  void repetitiveTextsTakeLinearWork(int blockSize) {
    int length = 3000 * blockSize;
    String genome =
        ascii(new Texts(new SplittableRandom(1), Texts.utf8("acgt")).symbols(length - 1));
    String run = "a".repeat(length / 2 - 1) + "b" + "a".repeat(length / 2 - 1);
    for (String text :
        List.of(
            "a".repeat(length) + "\0",
            ascii(Texts.fibonacci(length)) + "\0",
            String.join("\0", genome, genome, genome.substring(1), ""),
            String.join("\0", run, run, ""))) {
      work = 0;
      build(text, Side.right(blockSize));
      assertThat(work).isLessThan(25L * text.length());
    }
  }
}
