package dev.suffixd.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.client.Alphabet;
import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.Node;
import dev.suffixd.client.NodeRef;
import dev.suffixd.client.Position;
import dev.suffixd.client.Put;
import dev.suffixd.client.SuffixTree;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import dev.suffixd.client.Symbols;
import dev.suffixd.client.TreePath;
import dev.suffixd.client.WalkOptions;
import dev.suffixd.client.Write;
import dev.suffixd.testing.Programs;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TreeCommandsTest extends CommandFixture {
  @Test
  void walkDrawsTheTree() {
    document("a", "ab");
    document("b", "ab");
    assertThat(run("walk", "docs").lines())
        .containsExactly(
            "root 4",
            "├─ \"ab\" 2",
            "│  ├─ \"ab\" a:0",
            "│  └─ \"ab\" b:0",
            "└─ \"b\" 2",
            "   ├─ \"b\" a:1",
            "   └─ \"b\" b:1");
    assertThat(run("walk", "docs", "b", "--order", "post", "--exclude", "a").lines())
        .containsExactly(
            "string\tdepth\tcount\tleaf\tlevel\tdocument\tstart", "b\t1\t1\ttrue\t0\tb\t1");
    assertThat(run("walk", "docs", "--limit", "2").err()).contains("after 2 nodes");
    assertThat(run("walk", "docs", "z").ok()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"pre", "post"})
  void textStaysTextInGraphviz(String order) throws Exception {
    document("<b>&amp;", "\"\\N\033&lt;\"");
    String dot = run("walk", "docs", "--output", "dot", "--order", order).ok();
    Process graphviz =
        new ProcessBuilder(Programs.require("dot").toString(), "-Tsvg", file("tree.dot", dot))
            .redirectErrorStream(true)
            .start();
    String svg = new String(graphviz.getInputStream().readAllBytes(), UTF_8);
    assertThat(graphviz.waitFor()).as(svg).isZero();
    assertThat(svg).contains("&lt;b&gt;&amp;amp;:0", "\\\\N\\x1B&amp;lt;");
    assertThat(svg.split("class=\"edge\"")).hasSize(run("walk", "docs").lines().size());
  }

  @Test
  void nodeMakesMoves() throws IOException {
    run(
            "add",
            "docs",
            file("s", "sannanana"),
            "--layout",
            "small",
            "--tree",
            "sadakane",
            "--lcp",
            "direct")
        .ok();
    assertThat(run("info", "docs", "--json").ok())
        .contains("\"layout\":\"small\",\"tree\":\"sadakane\",\"lcp\":\"direct\"");
    assertThat(run("node", "docs", "nan", "--move", "suffix-link", "--json").ok())
        .startsWith("{\"string\":\"ana\",\"depth\":3,\"count\":2,\"leaf\":false,");
    assertThat(
            run("node", "docs", "ana", "--move", "lca=ann", "--move", "weiner=n", "--clip", "2")
                .lines()
                .get(1))
        .startsWith("na\t4\t2\t");
    assertThat(run("node", "docs", "--move", "children", "--move", "child=n").lines()).hasSize(3);
    assertThat(run("node", "docs", "sa", "--move", "letter=2", "--json").lines())
        .containsExactly("{\"letter\":\"n\"}");
    assertThat(run("node", "docs", "--move", "parent").err()).contains("no such node");
    assertThat(run("node", "docs", "--move", "up").error()).contains("'up' is no move");
    assertThat(run("add", "other", file("s", "x"), "--tree", "child-table").error())
        .contains("balanced cannot have the tree child-table");
  }

  @Test
  void nodesOfTheSdkMoveWalkAndLocate() {
    try (SuffixdClient client = SuffixdClient.connect(useServer())) {
      client.createIndex("docs");
      try (Write write = client.write("docs")) {
        IntStream.range(0, 9000).forEach(i -> write.add("d" + i, "ab"));
        write.add("last", "abc").commit();
      }
      SuffixTree tree = client.tree("docs");
      Node ab = tree.find("a").orElseThrow();
      document("later", "abd");

      assertThat(ab.children().map(child -> child.occurrence().orElseThrow().document()).toList())
          .hasSize(9001)
          .startsWith("d0", "d1")
          .endsWith("d8999", "last");
      Node abc = ab.child('c').orElseThrow();
      assertThat(abc.nextSibling()).isEmpty();
      assertThat(abc.letter(2)).contains(Symbols.of("c"));
      assertThat(abc.locate(LocateOptions.DEFAULT).toList())
          .extracting(hit -> hit.document().name())
          .containsExactly("last");
      assertThat(tree.walk(NodeRef.ROOT, WalkOptions.DEFAULT.withMinCount(2)).toList())
          .extracting(node -> node.suffixLink().map(Node::count).orElse(0L))
          .containsExactly(0L, 9002L, 18_006L);
      assertThat(
              tree.navigate(Collections.nCopies(9000, TreePath.from(NodeRef.of("abd")).parent())))
          .hasSize(9000)
          .allMatch(arrival -> arrival.nodes().get(0).count() == 9002);
      assertThat(tree.commonExtension(new Position("last", 0), new Position("later", 0)))
          .isEqualTo(2);
      assertThatThrownBy(() -> tree.find(NodeRef.ofHandle(new byte[40])))
          .isInstanceOfSatisfying(
              SuffixdException.class,
              e -> assertThat(e.code()).isEqualTo(io.grpc.Status.Code.INVALID_ARGUMENT));
    }
  }

  @Test
  void tokensAreTypedAndPrintedAsNumbers() {
    try (SuffixdClient client = SuffixdClient.connect(useServer())) {
      client.createIndex("ids", IndexSettings.of(Alphabet.TOKENS));
      client.write("ids").put(Put.named("a"), Symbols.ofTokens(7, -1, 7, -1, 300)).commit();
      assertThatThrownBy(() -> client.count("ids", "text")).hasMessageContaining("holds tokens");
    }
    assertThat(run("node", "ids", "7", "--json").ok())
        .startsWith("{\"string\":[7,4294967295],\"depth\":2,\"count\":2");
    assertThat(run("locate", "ids", "4294967295,300", "-C", "1", "--json").ok())
        .contains("\"start\":3,\"end\":5", "[7,4294967295,300]");
    assertThat(run("extract", "ids", "a", "--start", "3").ok()).isEqualTo("4294967295,300\n");
  }

  @Test
  void aWalkOverLongNamesFitsGrpcsUsualMessages() {
    ManagedChannel channel =
        Grpc.newChannelBuilder(useServer(), InsecureChannelCredentials.create()).build();
    try (SuffixdClient client = SuffixdClient.using(channel)) {
      client.createIndex("docs");
      try (Write write = client.write("docs").add("first", "a".repeat(12_000))) {
        IntStream.range(0, 3000).forEach(i -> write.add(i + "n".repeat(4000), "z"));
        write.commit();
      }
      List<dev.suffixd.v1.WalkResponse> responses = new ArrayList<>();
      dev.suffixd.v1.TreeGrpc.newBlockingStub(channel)
          .walk(dev.suffixd.v1.WalkRequest.newBuilder().setIndex("docs").setClip(0).build())
          .forEachRemaining(responses::add);
      assertThat(responses).allMatch(response -> response.getSerializedSize() < 1 << 20);
      assertThat(responses.getLast().getSummary().getSent()).isEqualTo(2 * 12_000 + 3001);
    } finally {
      channel.shutdownNow();
    }
  }
}
