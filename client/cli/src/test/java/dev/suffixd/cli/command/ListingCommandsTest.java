package dev.suffixd.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.cli.Outcome;
import dev.suffixd.client.Alphabet;
import dev.suffixd.client.Document;
import dev.suffixd.client.DocumentsOptions;
import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.Layout;
import dev.suffixd.client.NextSymbols;
import dev.suffixd.client.NextSymbolsOptions;
import dev.suffixd.client.Put;
import dev.suffixd.client.Query;
import dev.suffixd.client.Strand;
import dev.suffixd.client.SuffixTree;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.Symbols;
import dev.suffixd.client.Write;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ListingCommandsTest extends CommandFixture {
  @Test
  void documentsAreListedByPatterns() {
    stdin = "lock lock free".getBytes(UTF_8);
    run("add", "docs", "-", "--source", "a", "--document-listing").ok();
    document("b", "lock wait");
    document("c", "wait");

    assertThat(run("documents", "docs", "lock").ok()).isEqualTo("a\nb\n");
    assertThat(run("documents", "docs", "lock", "wait").ok()).isEqualTo("b\n");
    assertThat(run("documents", "docs", "--not", "lock").ok()).isEqualTo("c\n");
    assertThat(run("documents", "docs", "--any", "lock", "wait", "--counts").ok())
        .isEqualTo("a\t2\nb\t2\nc\t1\n");
    assertThat(run("documents", "docs", "lock", "--not", "wait", "--counts", "--json").ok())
        .contains("\"document\":\"a\"", "\"count\":2")
        .hasLineCount(1);
    assertThat(run("documents", "docs", "free", "wait").status()).isEqualTo(1);
    assertThat(run("documents", "docs", "--counts").err()).contains("nothing to count");
    assertThat(run("info", "docs").ok()).contains("listing");
  }

  @Test
  void nextGivesSymbolsWithTheirShares() {
    document("a", "ab ab\tabé ab ab");

    assertThat(run("next", "docs", "ab").ok())
        .isEqualTo(" \t2\t40.00%\n(end)\t1\t20.00%\n\\t\t1\t20.00%\n\\xC3\t1\t20.00%\n");
    Outcome backed = run("next", "docs", "zzab", "--back-off", "--limit", "2", "--json");
    assertThat(backed.ok())
        .isEqualTo(
            """
            {"symbol":" ","count":2,"total":5,"suffix_length":2}
            {"symbol":null,"count":1,"total":5,"suffix_length":2}
            """);
    assertThat(backed.err()).contains("last 2 of 4 symbols", "2 of 4 symbols");
    assertThat(run("next", "docs", "zzab").err()).contains("--back-off");
  }

  @Test
  void moreTokensThanFitInAMessageAreJoined() {
    try (SuffixdClient client = SuffixdClient.connect(useServer())) {
      client.createIndex("ids", IndexSettings.of(Alphabet.TOKENS).withLayout(Layout.FAST));
      try (Write write = client.write("ids")) {
        write.put(Put.named("a"), Symbols.ofTokens(IntStream.range(-70_000, 0).toArray()));
        write.commit();
      }
      NextSymbols all = client.nextSymbols("ids", Symbols.ofTokens(), NextSymbolsOptions.DEFAULT);
      assertThat(all.symbols())
          .extracting(next -> next.symbol().getAsLong())
          .isEqualTo(LongStream.range((1L << 32) - 70_000, 1L << 32).boxed().toList());
      assertThat(
              client
                  .nextSymbols(
                      "ids", Symbols.ofTokens(), NextSymbolsOptions.DEFAULT.withLimit(66_000))
                  .symbols())
          .isEqualTo(all.symbols().subList(0, 66_000));
      assertThatThrownBy(() -> client.nextSymbols("ids", "text"))
          .hasMessageContaining("holds tokens");
    }
    assertThat(run("next", "ids", "7,4294967294", "--back-off", "--json").ok())
        .isEqualTo("{\"symbol\":[4294967295],\"count\":1,\"total\":1,\"suffix_length\":1}\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--document-listing", "--layout=balanced"})
  void nodesStandForPatterns(String option) throws IOException {
    String records = ">a\nAACGAAC\n>b\nGTTC\n>c\nCAACT\n>d\n";
    run("add", "dna", file("dna.fa", records), option, "--server", useServer()).ok();
    try (SuffixdClient client = SuffixdClient.connect(environment.get("SUFFIXD_SERVER"))) {
      SuffixTree tree = client.tree("dna");
      Function<String, List<Symbols>> node =
          pattern -> Query.ofNodes(List.of(tree.find(pattern).orElseThrow())).patterns();
      Function<DocumentsOptions, List<String>> names =
          options -> client.documents("dna", options).stream().map(Document::name).toList();
      DocumentsOptions inner = DocumentsOptions.DEFAULT.withAllOf(node.apply("AAC"));
      assertThat(names.apply(inner)).containsExactly("a", "b", "c");
      assertThat(names.apply(inner.withStrand(Strand.FORWARD))).containsExactly("a", "c");
      assertThat(names.apply(inner.withNoneOf(node.apply("ACT")))).containsExactly("a", "b");
      List<Symbols> root = Query.ofNodes(List.of(tree.root())).patterns();
      assertThat(names.apply(DocumentsOptions.DEFAULT.withNoneOf(root))).containsExactly("d");
    }
  }
}
