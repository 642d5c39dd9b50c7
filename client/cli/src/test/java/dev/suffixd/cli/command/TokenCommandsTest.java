package dev.suffixd.cli.command;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.suffixd.client.Alphabet;
import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.MatchOptions;
import dev.suffixd.client.NodeRef;
import dev.suffixd.client.Put;
import dev.suffixd.client.Query;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import dev.suffixd.client.Symbols;
import io.grpc.Status;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TokenCommandsTest extends CommandFixture {
  private static final int[] VOCABULARY = {0, 10, 65_536, Integer.MIN_VALUE, -1};
  private static final String RECORDS =
      """
      {"id":"a","g":"x","input_ids":[10,4294967295,2147483648,7,10,13,4294967295,2147483648,7,0]}
      {"id":"b","g":"y","input_ids":[5,4294967295,2147483648,7,10,65]}
      {"id":"e","g":"y","input_ids":[]}
      """;

  @ParameterizedTest
  @ValueSource(strings = {"fast", "balanced", "small"})
  void everyLayoutLocatesWhatAScanFindsAndGivesItsDocumentsBack(String layout) throws IOException {
    Random random = new Random(Long.getLong("seed", 0));
    List<Symbols> documents =
        Stream.generate(() -> draw(random, random.nextInt(200))).limit(12).toList();
    List<Symbols> patterns =
        Stream.generate(() -> draw(random, 1 + random.nextInt(4))).distinct().limit(40).toList();
    String records =
        IntStream.range(0, documents.size())
            .mapToObj(i -> "{\"id\":\"" + i + "\",\"text\":[" + documents.get(i) + "]}\n")
            .collect(joining());
    run("add", "t", file("t.jsonl", records), "--layout", layout, "--shard-size=500").ok();

    List<String> expected = new ArrayList<>(List.of("pattern\tdocument\tstart\tend"));
    for (Symbols pattern : patterns) {
      for (int i = 0; i < documents.size(); i++) {
        for (int end = pattern.length(); end <= documents.get(i).length(); end++) {
          if (documents.get(i).slice(end - pattern.length(), end).equals(pattern)) {
            expected.add(pattern + "\t" + i + "\t" + (end - pattern.length()) + "\t" + end);
          }
        }
      }
    }
    String lines = patterns.stream().map(Symbols::toString).collect(joining("\n"));
    assertThat(run("locate", "t", "-f", file("p", lines)).lines())
        .containsExactlyInAnyOrderElementsOf(expected);
    assertThat(run("extract", "t", "7").lines()).containsExactly(documents.get(7).toString());
    assertThat(run("duplicates", "t", "--rewrite", "-").ok()).isEqualTo(records);
  }

  private static Symbols draw(Random random, int length) {
    return Symbols.ofTokens(
        random.ints(length, 0, VOCABULARY.length).map(i -> VOCABULARY[i]).toArray());
  }

  @Test
  void commandsTakeAndPrintUnsignedIds() throws IOException {
    String records = file("t.jsonl", RECORDS);
    run("add", "t", records).ok();
    assertThat(run("count", "t", "-f", records).lines()).containsExactly("a\t1", "b\t1");
    assertThat(run("count", "t", "-f", file("p", "[7, 10]\n\n9 9\n")).lines())
        .containsExactly("7,10\t2", "9,9\t0");
    assertThat(run("locate", "t", "7,0", "-C", "2", "--json").ok())
        .contains("\"pattern\":[7,0]", "\"context\":[4294967295,2147483648,7,0]");
    assertThat(run("match", "t", records, "--min-length=3").lines())
        .endsWith("a\t0\t10\t1", "b\t0\t6\t1");
    assertThat(run("node", "t", "7", "--move", "weiner=2147483648", "--json").ok())
        .startsWith("{\"string\":[2147483648,7],\"depth\":2,\"count\":3");
    assertThat(run("repeats", "t", "--min-length=4").lines())
        .endsWith("4294967295,2147483648,7,10\t4\t2\ta\t1");

    String clean = folder.resolve("clean.jsonl").toString();
    run("duplicates", "t", "--min-length=3", "--rewrite", clean).ok();
    run("add", "clean", clean).ok();
    assertThat(run("extract", "clean", "a").lines())
        .containsExactly("10,4294967295,2147483648,7,10,13,0");
    assertThat(run("extract", "clean", "b").lines()).containsExactly("5,65");
  }

  @Test
  void aDocumentLongerThanAMessageComesBackWhole() throws IOException {
    String ids = draw(new Random(1), 300_000) + "\n";
    String path = file("long", ids);
    run("add", "t", path, "--alphabet=tokens", "--layout=fast").ok();
    assertThat(run("extract", "t", path).ok()).isEqualTo(ids);
  }

  @Test
  void typedTextIsToldWhatTheIndexHolds() throws IOException {
    run("add", "t", file("t.jsonl", RECORDS)).ok();
    assertThat(run("count", "t", "word").error()).contains("holds tokens", "'word'");
    assertThat(run("count", "t", "10", "--hex").error()).contains("holds tokens", "--hex");
    assertThat(run("count", "t", "-f", file("p", "1\n2,4294967296")).error())
        .contains("p:2", "holds tokens");
  }

  @ParameterizedTest
  @CsvSource({"TOKENS,text", "BYTES,", "DNA,", "DNA,AC!", "PROTEIN,M1"})
  void everyCallRefusesForeignSymbolsSayingWhatTheIndexHolds(String alphabet, String text) {
    Symbols foreign = text == null ? Symbols.ofTokens(-1) : Symbols.of(text);
    try (SuffixdClient client = SuffixdClient.connect(useServer())) {
      client.createIndex("i", IndexSettings.of(Alphabet.valueOf(alphabet)));
      Query query = Query.of(List.of(foreign));
      List<ThrowingCallable> calls =
          List.of(
              () -> client.write("i").put(Put.named("a"), foreign).commit(),
              () -> client.count("i", query),
              () -> client.locate("i", query, LocateOptions.DEFAULT).total(),
              () -> client.tree("i").find(NodeRef.of(foreign)),
              () ->
                  client
                      .match("i", queries -> queries.add("q", foreign), MatchOptions.DEFAULT)
                      .forEach(_ -> {}));
      assertThat(calls)
          .allSatisfy(call ->
              assertThatExceptionOfType(SuffixdException.class)
                  .isThrownBy(call)
                  .withMessageContaining(alphabet.toLowerCase(Locale.ROOT))
                  .satisfies(e -> assertThat(e.code()).isEqualTo(Status.Code.INVALID_ARGUMENT)));
    }
  }
}
