package dev.suffixd.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.Outcome;
import dev.suffixd.client.Findings;
import dev.suffixd.client.SharedMatch;
import dev.suffixd.client.SharedMatchesOptions;
import dev.suffixd.client.Site;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.v1.AnalysisGrpc;
import dev.suffixd.v1.SharedMatchesRequest;
import io.grpc.ManagedChannel;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AnalysisCommandsTest extends CommandFixture {
  private void groups(String one, String two) throws IOException {
    Function<String, String> records =
        texts ->
            Stream.of(texts.substring(2).split(" "))
                .map(text -> "{\"g\":" + texts.charAt(0) + ",\"text\":\"" + text + "\"}\n")
                .collect(Collectors.joining());
    run(
            "add",
            "docs",
            file(
                "g.jsonl",
                records.apply("1 " + one) + records.apply("2 " + two) + "{\"text\":\"abab\"}"))
        .ok();
  }

  private List<String> firstColumn(String... arguments) {
    return run(arguments).lines().stream().skip(1).map(line -> line.split("\t")[0]).toList();
  }

  @Test
  void repeatsFactorsAndUniqueStringsOfThePapers() {
    useServer();
    document("a", "acaaacatat");
    assertThat(firstColumn("repeats", "docs", "--min-length", "1"))
        .containsExactlyInAnyOrder("a", "aa", "aca", "at");
    assertThat(run("repeats", "docs", "--min-length", "3", "--kind", "pairs", "--json").lines())
        .containsExactly(
            "{\"length\":3,\"occurrences\":[{\"document\":\"a\",\"start\":0},{\"document\":\"a\",\"start\":4}]}");
    assertThat(run("factorize", "docs", "a", "--json").lines())
        .hasSize(7)
        .contains(
            "{\"start\":1,\"length\":1,\"source\":null}",
            "{\"start\":3,\"length\":2,\"source\":2}");
    assertThat(run("unique", "docs", "--json").lines())
        .containsExactly("{\"document\":\"a\",\"start\":7,\"length\":2,\"string\":\"ta\"}");
    assertThat(run("repeats", "docs", "--min-length", "1", "--limit", "2").err())
        .contains("after 2 results");
    assertThat(run("repeats", "docs", "--min-length", "0").error()).contains("1 or more");
  }

  @Test
  void sharedMatchesTellTheirStrands() throws IOException {
    run("add", "dna", file("g.fa", ">x\nCCGATTACAGG\n>y\nATGTAATCAAA\n")).ok();
    assertThat(run("shared", "dna", "--min-length", "5", "--unique").lines())
        .containsExactly(
            "length\tdocument_1\tstart_1\tstrand_1\tdocument_2\tstart_2\tstrand_2\tstring",
            "7\tx\t2\t+\ty\t1\t-\tGATTACA");
  }

  @Test
  void miningNamesItsGroups() throws IOException {
    groups("aaba abaaab", "bbabb abba");
    assertThat(
            firstColumn(
                "mine",
                "docs",
                "--by",
                "g",
                "--emerging",
                "1",
                "--support",
                "1",
                "--growth",
                "2",
                "--expand"))
        .containsExactlyInAnyOrder("aa", "aab", "aba");
    assertThat(firstColumn("mine", "docs", "--by", "g", "--chi-square", "2", "--expand"))
        .containsExactlyInAnyOrder("aa", "aab", "aba", "abb", "bb", "bba");
    Outcome bounded = run("mine", "docs", "--by", "g", "--min", "2=2", "--max", "1=0", "--json");
    assertThat(bounded.ok())
        .contains(
            "{\"string\":\"bb\",\"min_length\":2,\"length\":2,\"frequencies\":{\"1\":0,\"2\":2},");
    assertThat(bounded.err()).contains("1 document without the key");
    assertThat(run("mine", "docs", "--by", "h", "--min", "1=1").error()).contains("_source, g");
    assertThat(run("mine", "docs", "--by", "g", "--min", "3=1").error()).contains("one of: 1, 2");
    assertThat(run("mine", "docs", "--by", "g", "--min", "1=1", "--include", "none").error())
        .endsWith("widen the filter");
  }

  @Test
  void aRewrittenCollectionKeepsWholeCharactersAndGoesInAgain() throws IOException {
    run(
            "add",
            "docs",
            file(
                "in.jsonl",
                """
                {"id": "a", "text": "éHELLOé", "n": {"x": [1]}}
                {"id": "b", "text": "ĩHELLOè"}
                {"id": "c", "text": "éHELLOé"}
                """))
        .ok();
    document("empty", "");
    String clean = folder.resolve("clean.jsonl").toString();
    assertThat(run("duplicates", "docs", "--min-length", "5", "--keep-first").lines())
        .containsExactly("document\tstart\tend", "b\t1\t8", "c\t0\t9");
    assertThat(run("duplicates", "docs", "--min-length", "5", "--rewrite", clean).err())
        .contains("4 documents, with 14 of 27 symbols");

    run("add", "clean", clean).ok();
    assertThat(Stream.of("a", "b", "c", "empty").map(name -> run("extract", "clean", name).ok()))
        .containsExactly("éHELLOé", "ĩè", "", "");
    assertThat(run("documents", "clean", "--where", "n.x=1").lines()).containsExactly("a");
    assertThat(run("duplicates", "docs", "--rewrite", clean, "--text-field", "n").error())
        .contains("--text-field");
    assertThat(run("duplicates", "docs", "--rewrite", clean + "/no/such").error())
        .contains("cannot write");
  }

  @Test
  void rewrittenBytesThatAreNotUtf8GoInAgain() {
    byte[] latin = "café HELLO".getBytes(StandardCharsets.ISO_8859_1);
    document("a", latin);
    document("b", "naïve!HELLO".getBytes(StandardCharsets.ISO_8859_1));
    stdin = run("duplicates", "docs", "--min-length=5", "--rewrite=-").ok().getBytes(UTF_8);
    run("add", "clean", "-").ok();
    assertThat(run("extract", "clean", "a").bytes()).isEqualTo(latin);
    assertThat(run("extract", "clean", "b").bytes())
        .isEqualTo("naïve!".getBytes(StandardCharsets.ISO_8859_1));
  }

  @Test
  void aMatchInVeryManyGroupsComesWholeInSmallMessages() throws IOException {
    List<String> names = IntStream.range(0, 1500).mapToObj(i -> i + "n".repeat(2000)).toList();
    String address = useServer();
    String records =
        names.stream()
            .map(name -> "{\"id\":\"" + name + "\",\"text\":\"abc" + name.charAt(0) + "xyz\"}\n")
            .collect(Collectors.joining());
    run("add", "docs", file("many.jsonl", records)).ok();
    try (SuffixdClient client = SuffixdClient.connect(address)) {
      Findings<SharedMatch> findings =
          client
              .analyzer("docs")
              .withLimit(1)
              .sharedMatches(SharedMatchesOptions.DEFAULT.withMinLength(3));
      List<SharedMatch> matches = findings.toList();
      assertThat(matches).hasSize(1);
      assertThat(matches.getFirst().occurrences()).map(Site::document).isEqualTo(names);
      assertThat(findings.groups()).isEqualTo(names);
      assertThat(findings.summary().stopReason()).isEqualTo(dev.suffixd.client.StopReason.LIMIT);
    }
    ManagedChannel channel =
        NettyChannelBuilder.forTarget(address)
            .usePlaintext()
            .maxInboundMessageSize(1 << 20)
            .build();
    try {
      List<dev.suffixd.v1.SharedMatch> parts = new ArrayList<>();
      AnalysisGrpc.newBlockingStub(channel)
          .sharedMatches(SharedMatchesRequest.newBuilder().setIndex("docs").setMinLength(3).build())
          .forEachRemaining(response -> parts.addAll(response.getResultsList()));
      assertThat(parts).filteredOn(part -> !part.getMore()).hasSize(2);
      assertThat(parts.stream().mapToInt(part -> part.getOccurrencesCount()).sum()).isEqualTo(3000);
    } finally {
      channel.shutdownNow();
    }
  }
}
