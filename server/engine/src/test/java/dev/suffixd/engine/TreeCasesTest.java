package dev.suffixd.engine;

import static dev.suffixd.engine.Fixture.assertFails;
import static dev.suffixd.engine.Shorthands.allNodes;
import static dev.suffixd.engine.Shorthands.pathFrom;
import static dev.suffixd.testing.Texts.utf8;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.WantedSettings;
import dev.suffixd.catalog.Write;
import dev.suffixd.catalog.WriteOptions;
import dev.suffixd.engine.api.tree.Move;
import dev.suffixd.engine.api.tree.Node;
import dev.suffixd.engine.api.tree.NodeColumns;
import dev.suffixd.engine.api.tree.Position;
import dev.suffixd.engine.api.tree.Start;
import dev.suffixd.engine.api.tree.WalkOptions;
import dev.suffixd.engine.api.tree.WalkOrder;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.Tree;
import dev.suffixd.testing.Oracle;
import dev.suffixd.testing.Texts;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TreeCasesTest {
  @TempDir Path folder;

  private static Start at(String pattern) {
    return new Start.Pattern(utf8(pattern));
  }

  private static Node node(Fixture fixture, Start start, Move... moves) {
    try (Searcher searcher = fixture.database.searcher("docs")) {
      return searcher
          .navigate(List.of(pathFrom(start, moves)), Filter.ALL, 20, Monitor.NONE)
          .getFirst()
          .nodes()
          .getFirst();
    }
  }

  private static String shown(Node node) {
    return new String(node.string(), UTF_8) + " " + node.count();
  }

  private static List<String> walk(Fixture fixture, long minCount) {
    try (Searcher searcher = fixture.database.searcher("docs");
        Pages<NodeColumns> walk =
            searcher.walk(
                Start.ROOT,
                Filter.ALL,
                new WalkOptions(WalkOrder.PRE, minCount, 0, 99, 99, false),
                Window.ALL,
                Monitor.NONE)) {
      return Fixture.pages(walk).stream()
          .map(Page::results)
          .flatMap(nodes ->
              IntStream.range(0, nodes.size())
                  .mapToObj(
                      i -> new String(nodes.strings().get(i), UTF_8) + " " + nodes.counts()[i]))
          .toList();
    }
  }

  @Test
  void thePapersTrees() {
    try (Fixture fixture = new Fixture(folder, Alphabet.BYTES).with(0, "acaaacatat")) {
      assertThat(walk(fixture, 2))
          .containsExactly(" 10", "a 6", "aa 2", "aca 2", "at 2", "ca 2", "t 2");
      fixture.with(0, "sannanana");
      assertThat(walk(fixture, 2))
          .containsExactly(" 9", "a 4", "an 3", "ana 2", "n 4", "na 3", "nana 2");
      assertThat(
              Stream.of(
                      node(fixture, at("nana"), Move.To.SUFFIX_LINK),
                      node(fixture, at("nana"), Move.To.PARENT),
                      node(fixture, at("ana"), new Move.Lca(at("ann"))))
                  .map(TreeCasesTest::shown))
          .containsExactly("ana 2", "na 3", "an 3");
    }
  }

  @Test
  void equalDocumentsAndLinksAcrossShards() {
    try (Fixture fixture = new Fixture(folder, Alphabet.BYTES).with(0, "ab", "ab")) {
      assertThat(walk(fixture, 0))
          .containsExactly(" 4", "ab 2", "ab 1", "ab 1", "b 2", "b 1", "b 1");
      fixture.with(0, "xab1", "xab2").with(0, "xab1", "xab2", "ab3");
      assertThat(shown(node(fixture, at("xab"), Move.To.SUFFIX_LINK))).isEqualTo("ab 3");
    }
  }

  @Test
  void aHandleKeepsItsVersionAndNoOtherIsTaken() {
    try (Fixture fixture = new Fixture(folder.resolve("one"), Alphabet.BYTES).with(0, "abab");
        Fixture other = new Fixture(folder.resolve("other"), Alphabet.BYTES).with(0, "abab")) {
      byte[] handle = node(fixture, at("a")).handle();
      fixture.with(0, "xyz");
      try (Searcher searcher = fixture.database.searcher("docs", Window.ALL, List.of(handle))) {
        assertThat(
                searcher.count(
                    new Query(List.of(handle), Filter.ALL, Strand.BOTH, Set.of(0)), Monitor.NONE))
            .containsExactly(2);
      }
      assertFails(
          Reason.INVALID_HANDLE,
          "for version 1",
          () -> fixture.database.searcher("docs@2", Window.ALL, List.of(handle)));
      assertFails(
          Reason.INVALID_HANDLE, "not from index", () -> node(other, new Start.Handle(handle)));
      assertFails(
          Reason.INVALID_CURSOR,
          "damaged",
          () -> fixture.database.searcher("docs", new Window(handle, 1)));
      for (int i = 0; i < handle.length; i++) {
        byte[] damaged = handle.clone();
        damaged[i] ^= 1;
        byte[] cut = Arrays.copyOf(handle, i);
        assertFails(
            Reason.INVALID_HANDLE, "damaged", () -> node(fixture, new Start.Handle(damaged)));
        assertFails(Reason.INVALID_HANDLE, "damaged", () -> node(fixture, new Start.Handle(cut)));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 3000})
  void deepNodesAreCountedAndFoundByTheirHandlesOnBothStrands(long shardSize) {
    byte[] text = new Texts(new SplittableRandom(1), utf8("ACGT")).symbols(700);
    String unit = new String(text, UTF_8);
    try (Fixture fixture =
            new Fixture(folder, Alphabet.DNA)
                .with(
                    shardSize,
                    unit.repeat(4),
                    unit.repeat(3) + "N",
                    new String(Oracle.reverseComplement(text), UTF_8).repeat(3));
        Searcher searcher = fixture.database.searcher("docs");
        Pages<NodeColumns> walk =
            searcher.walk(
                at(unit.substring(0, 20)),
                Filter.ALL,
                new WalkOptions(WalkOrder.PRE, 2, 0, 9999, 9999, true),
                Window.ALL,
                Monitor.NONE)) {
      NodeColumns nodes = walk.next().results();
      assertThat(nodes.depths()).containsExactly(700, 1400, 2100);
      assertThat(
              fixture.count(new Query(nodes.handles(), Filter.ALL, Strand.BOTH, Set.of(0, 1, 2))))
          .containsExactly(10, 7, 4);
      assertThat(nodes.handles())
          .extracting(handle -> node(fixture, new Start.Handle(handle)).count())
          .containsExactly(7L, 5L, 3L);
      assertThat(node(fixture, new Position("a", 0), new Move.Ancestor(701)).depth())
          .isEqualTo(1400);
    }
  }

  @Test
  void badPathsAreRefused() {
    try (Fixture fixture = new Fixture(folder, Alphabet.DNA).with(0, "acgnacg")) {
      assertThat(shown(node(fixture, at("ac"), new Move.Child(utf8("n"))))).isEqualTo("ACGNACG 1");
      assertFails(
          Reason.INVALID_REQUEST,
          "one symbol, not 2",
          () -> node(fixture, Start.ROOT, new Move.Child(utf8("ac"))));
      assertFails(
          Reason.INVALID_REQUEST,
          "follows 'children'",
          () -> node(fixture, Start.ROOT, new Move.Children(new byte[0], 1), Move.To.PARENT));
      assertFails(Reason.OUT_OF_RANGE, "has 7 symbols", () -> node(fixture, new Position("a", 7)));
      assertFails(Reason.DOCUMENT_NOT_FOUND, "'z'", () -> node(fixture, new Position("z", 0)));
    }
  }

  @Test
  void documentOrderNeedsNoMemoryOnALayoutThatCannotScan() {
    try (Fixture fixture =
        new Fixture(folder, ShardFormat.of(Alphabet.BYTES, Layout.FAST, Tree.NONE, null), 1)
            .with(0, "ab".repeat(300_000))) {
      assertThat(
              fixture.locate(Fixture.query("ab"), LocateOptions.in(Order.DOCUMENT)).found().stream()
                  .mapToInt(Fixture.Found::start)
                  .toArray())
          .isEqualTo(IntStream.range(0, 300_000).map(i -> 2 * i).toArray());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"one symbol", "Fibonacci", "equal documents", "equal genomes"})
  void hardTextsAreWalkedInLinearWork(String kind) {
    walkWhole(kind, 100_000);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"one symbol", "Fibonacci", "equal documents", "equal genomes"})
  void alsoAtTenMillionSymbols(String kind) {
    walkWhole(kind, 10_000_000);
  }

  /** A query memory of one byte puts the array in scratch files. */
  private void walkWhole(String kind, int symbols) {
    List<byte[]> documents =
        switch (kind) {
          case "one symbol" -> List.of(utf8("a".repeat(symbols)));
          case "Fibonacci" -> List.of(Texts.fibonacci(symbols));
          case "equal documents" -> Collections.nCopies(symbols / 100, utf8("abracadabra"));
          default ->
              Collections.nCopies(
                  2, new Texts(new SplittableRandom(1), utf8("ACGT")).symbols(symbols / 2));
        };
    try (Database database = Database.open(folder, CatalogOptions.defaults(), 1)) {
      try (Write write =
          database
              .catalog()
              .write(
                  WriteOptions.to("docs")
                      .creating(WantedSettings.ANY)
                      .withShardSize(symbols / 2))) {
        for (int i = 0; i < documents.size(); i++) {
          write.put(Put.of("d" + i, Put.Mode.ADD));
          write.append(documents.get(i));
        }
        write.commit(Progress.NONE);
      }
      long[] calls = {0};
      long leaves = 0;
      try (Searcher searcher = database.searcher("docs");
          Pages<NodeColumns> walk =
              searcher.walk(
                  Start.ROOT,
                  Filter.ALL,
                  allNodes(kind.startsWith("equal") ? WalkOrder.POST : WalkOrder.PRE),
                  Window.ALL,
                  _ -> calls[0]++)) {
        for (Page<NodeColumns> page = null; page == null || page.end() == null; ) {
          page = walk.next();
          leaves +=
              IntStream.range(0, page.results().size()).filter(page.results()::isLeaf).count();
        }
        assertThat(leaves).isEqualTo(searcher.version().symbols());
        assertThat(searcher.version().shards()).hasSize(kind.equals("equal genomes") ? 2 : 1);
      }
      assertThat(calls[0]).as("steps on shards").isLessThan(20 * leaves);
      assertThat(folder.resolve("scratch")).isEmptyDirectory();
    }
  }
}
