package dev.suffixd.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.client.Alphabet;
import dev.suffixd.client.DocumentsOptions;
import dev.suffixd.client.Filter;
import dev.suffixd.client.Group;
import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.Layout;
import dev.suffixd.client.Lcp;
import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.Node;
import dev.suffixd.client.NodeRef;
import dev.suffixd.client.Operator;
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

/**
 * An index as releases have stored it. Its documents and history must never change.
 *
 * @param large whether it has what takes some size: several blocks of the transform and of labels,
 *     a table of k-mers, symbols of unequal frequency, and lines
 */
record Sample(Alphabet alphabet, Layout layout, TreeKind tree, Lcp lcp, boolean large) {
  private static final String SKEWED =
      "A".repeat(24) + "C".repeat(16) + "G".repeat(8) + "     \nTx\0éÿ";
  private static final String DELETED = "d2";

  Sample(Alphabet alphabet, Layout layout, TreeKind tree, Lcp lcp) {
    this(alphabet, layout, tree, lcp, false);
  }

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
    for (Layout layout :
        List.of(Layout.BALANCED, Layout.SMALL, Layout.FAST, Layout.WORDS, Layout.SPARSE)) {
      all.add(new Sample(Alphabet.BYTES, layout, TreeKind.UNSPECIFIED, Lcp.UNSPECIFIED, true));
    }
    all.add(new Sample(Alphabet.DNA, Layout.BALANCED, TreeKind.NONE, Lcp.UNSPECIFIED, true));
    return all;
  }

  String name() {
    return String.join("-", alphabet.name(), layout.name(), tree.name(), lcp.name())
            .toLowerCase(Locale.ROOT)
        + (large ? "-large" : "");
  }

  private IntStream documents() {
    return IntStream.range(0, large ? 40 : 4);
  }

  /** Each ends in a long repeat, which the sampled trees need. */
  private String text(int document) {
    return noise(document, large ? 1_800 : 500) + noise(-1, 200);
  }

  private String noise(int seed, int length) {
    String letters = alphabet != Alphabet.BYTES ? "ACGT" : large ? SKEWED : "ACG ";
    Random random = new Random(seed);
    return IntStream.range(0, length)
        .mapToObj(_ -> String.valueOf(letters.charAt(random.nextInt(letters.length()))))
        .collect(Collectors.joining());
  }

  private Symbols symbols(String text) {
    return alphabet == Alphabet.TOKENS
        ? Symbols.ofTokens(text.chars().map(letter -> letter << 12).toArray())
        : Symbols.of(text.getBytes(ISO_8859_1));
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
            documents()
                .forEach(i ->
                    write.put(
                        Put.named("d" + i).withSource("/source").withMetadata(metadata(i)),
                        symbols(text(i)))));
    client.upkeep(name()).setTag("whole");
    client.write(name(), write -> write.delete(DELETED));
  }

  /** Moves the last document to a new shard, beside the stored one, and then merges the two. */
  void checkWriteAndMerge(SuffixdClient client) {
    int last = documents().max().orElseThrow();
    Put put = Put.named("d" + last).withSource("/source").withMetadata(metadata(last));
    client.write(name(), write -> write.delete("d" + last));
    client.write(name(), write -> write.put(put, symbols(text(last))));
    List<Long> ids = ids(client);
    assertThat(ids).isSorted().doesNotHaveDuplicates();
    assertThat(client.getIndex(name()).shards()).hasSize(2);
    check(client, name());

    client.upkeep(name()).merge();
    assertThat(client.getIndex(name()).shards()).hasSize(1);
    assertThat(ids(client)).isEqualTo(ids);
    check(client, name());
  }

  private List<Long> ids(SuffixdClient client) {
    return client.documents(name()).stream().map(document -> document.id()).toList();
  }

  void checkHistory(SuffixdClient client) {
    assertThat(client.read(name() + "@whole", Range.of(DELETED))).isEqualTo(symbols(text(2)));
    client.upkeep(name()).verify(true, damage -> assertThat(damage).isNull());
    check(client, name());
  }

  /** Compares the newest version with brute force. */
  void check(SuffixdClient client, String index) {
    List<Integer> live = documents().filter(i -> !DELETED.equals("d" + i)).boxed().toList();
    assertThat(
            client.documents(index).stream()
                .map(document -> document.name() + document.source() + document.metadata())
                .toList())
        .isEqualTo(live.stream().map(i -> "d" + i + "/source" + metadata(i)).toList());
    DocumentsOptions later =
        DocumentsOptions.DEFAULT.withFilter(Filter.ALL.where("number", Operator.GREATER, "0"));
    assertThat(client.groups(index, "number", later).stream().map(Group::value).toList())
        .isEqualTo(live.stream().filter(i -> i > 0).map(String::valueOf).toList());
    live.forEach(
        i -> assertThat(client.read(index, Range.of("d" + i))).isEqualTo(symbols(text(i))));
    for (String pattern : List.of("A", "CA", "GAC", noise(-1, 200).replaceFirst("(?s).*? +", ""))) {
      List<String> expected = new ArrayList<>();
      for (int i : live) {
        String text = text(i);
        IntStream.range(0, text.length())
            .filter(at ->
                text.startsWith(pattern, at)
                    && (layout != Layout.WORDS
                        || at == 0
                        || " \n\0".indexOf(text.charAt(at - 1)) >= 0))
            .forEach(at -> expected.add("d" + i + ":" + at));
      }
      Query query = Query.of(List.of(symbols(pattern))).withStrand(Strand.FORWARD);
      assertThat(
              client.locate(index, query, LocateOptions.DEFAULT).stream()
                  .map(hit -> hit.document().name() + ":" + hit.start())
                  .sorted()
                  .toList())
          .as("%s in %s", pattern, name())
          .isNotEmpty()
          .isEqualTo(expected.stream().sorted().toList());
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
    if (large && alphabet == Alphabet.BYTES) {
      checkLines(client, index);
    }
  }

  private void checkLines(SuffixdClient client, String index) {
    assertThat(
            client.locate(index, Query.of("GAC"), LocateOptions.DEFAULT.withLines()).stream()
                .toList())
        .isNotEmpty()
        .allSatisfy(hit -> {
          String text = text(Integer.parseInt(hit.document().name().substring(1)));
          long breaks = text.chars().limit(hit.start()).filter(symbol -> symbol == '\n').count();
          assertThat(hit.line()).isEqualTo(breaks + 1);
        });
  }
}
