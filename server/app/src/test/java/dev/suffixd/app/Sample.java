package dev.suffixd.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.client.Alphabet;
import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.Layout;
import dev.suffixd.client.Lcp;
import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.Node;
import dev.suffixd.client.NodeRef;
import dev.suffixd.client.Put;
import dev.suffixd.client.Query;
import dev.suffixd.client.Range;
import dev.suffixd.client.Strand;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.Symbols;
import dev.suffixd.client.TreeKind;
import dev.suffixd.client.WriteOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;

/** A small index as releases have stored it. Its documents and history must never change. */
record Sample(Alphabet alphabet, Layout layout, TreeKind tree, Lcp lcp) {
  private static final int DOCUMENTS = 4;
  private static final String DELETED = "d2";

  static List<Sample> all() {
    List<Sample> all = new ArrayList<>();
    for (Layout layout : List.of(Layout.BALANCED, Layout.SMALL)) {
      for (String tree :
          "SUPER_CARTESIAN RMQ SADAKANE FULLY_COMPRESSED FULLY_COMPRESSED_SPARSE FULLY_COMPRESSED_BINARY NONE"
              .split(" ")) {
        all.add(new Sample(Alphabet.BYTES, layout, TreeKind.valueOf(tree), Lcp.UNSPECIFIED));
      }
    }
    for (Lcp lcp : List.of(Lcp.COMPACT, Lcp.DIRECT)) {
      for (TreeKind tree : List.of(TreeKind.SUPER_CARTESIAN, TreeKind.CHILD_TABLE, TreeKind.RMQ)) {
        all.add(new Sample(Alphabet.BYTES, Layout.FAST, tree, lcp));
      }
      all.add(new Sample(Alphabet.BYTES, Layout.WORDS, TreeKind.RMQ, lcp));
    }
    for (Layout layout : List.of(Layout.FAST, Layout.WORDS, Layout.SPARSE)) {
      all.add(new Sample(Alphabet.BYTES, layout, TreeKind.NONE, Lcp.UNSPECIFIED));
    }
    for (Alphabet alphabet : List.of(Alphabet.DNA, Alphabet.PROTEIN, Alphabet.TOKENS)) {
      for (Layout layout : List.of(Layout.BALANCED, Layout.SMALL, Layout.FAST)) {
        all.add(new Sample(alphabet, layout, TreeKind.SUPER_CARTESIAN, Lcp.UNSPECIFIED));
      }
    }
    return all;
  }

  String name() {
    return String.join("-", alphabet.name(), layout.name(), tree.name(), lcp.name())
        .toLowerCase(Locale.ROOT);
  }

  /** Each ends in a long repeat, which the sampled trees need. */
  private String text(int document) {
    return noise(document, 500) + noise(-1, 200);
  }

  private String noise(int seed, int length) {
    String letters = alphabet == Alphabet.BYTES ? "ACG " : "ACGT";
    Random random = new Random(seed);
    return IntStream.range(0, length)
        .mapToObj(_ -> String.valueOf(letters.charAt(random.nextInt(4))))
        .collect(Collectors.joining());
  }

  private Symbols symbols(String text) {
    return alphabet == Alphabet.TOKENS
        ? Symbols.ofTokens(text.chars().map(letter -> letter << 12).toArray())
        : Symbols.of(text);
  }

  private static String metadata(int document) {
    return "{\"number\": " + document + "}";
  }

  void write(SuffixdClient client) {
    IndexSettings settings =
        IndexSettings.of(alphabet).withLayout(layout).withTree(tree).withLcp(lcp);
    boolean listing = tree == TreeKind.NONE && layout != Layout.SPARSE;
    client.write(
        name(),
        WriteOptions.DEFAULT.withCreate(settings.withDocumentListing(listing)),
        write ->
            IntStream.range(0, DOCUMENTS)
                .forEach(i ->
                    write.put(
                        Put.named("d" + i).withSource("/source").withMetadata(metadata(i)),
                        symbols(text(i)))));
    client.upkeep(name()).setTag("whole");
    client.write(name(), write -> write.delete(DELETED));
  }

  void checkHistory(SuffixdClient client) {
    assertThat(client.read(name() + "@whole", Range.of(DELETED))).isEqualTo(symbols(text(2)));
    client.upkeep(name()).verify(true, damage -> assertThat(damage).isNull());
    check(client, name());
  }

  /** Compares the newest version with brute force. */
  void check(SuffixdClient client, String index) {
    List<Integer> live = List.of(0, 1, 3);
    assertThat(
            client.documents(index).stream()
                .map(document -> document.name() + document.source() + document.metadata())
                .toList())
        .isEqualTo(live.stream().map(i -> "d" + i + "/source" + metadata(i)).toList());
    live.forEach(
        i -> assertThat(client.read(index, Range.of("d" + i))).isEqualTo(symbols(text(i))));
    for (String pattern : List.of("A", "CA", "GAC", noise(-1, 200).replaceFirst(".*? +", ""))) {
      List<String> expected = new ArrayList<>();
      for (int i : live) {
        String text = text(i);
        IntStream.range(0, text.length())
            .filter(at ->
                text.startsWith(pattern, at)
                    && (layout != Layout.WORDS || at == 0 || text.charAt(at - 1) == ' '))
            .forEach(at -> expected.add("d" + i + ":" + at));
      }
      Query query = Query.of(List.of(symbols(pattern))).withStrand(Strand.FORWARD);
      assertThat(
              client.locate(index, query, LocateOptions.DEFAULT).stream()
                  .map(hit -> hit.document().name() + ":" + hit.start())
                  .toList())
          .as("%s in %s", pattern, name())
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(expected);
      if (layout != Layout.SPARSE) {
        Node node = client.tree(index).find(NodeRef.of(symbols(pattern))).orElseThrow();
        assertThat(
                List.of(
                    node.count(),
                    StreamSupport.stream(node.children().spliterator(), false)
                        .mapToLong(Node::count)
                        .sum()))
            .containsOnly((long) expected.size());
      }
    }
  }
}
