package dev.suffixd.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.MessageLite;
import dev.suffixd.client.Document;
import dev.suffixd.client.Folder;
import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.Match;
import dev.suffixd.client.MatchOptions;
import dev.suffixd.client.MineOptions;
import dev.suffixd.client.Occurrence;
import dev.suffixd.client.Order;
import dev.suffixd.client.PatternOptions;
import dev.suffixd.client.Put;
import dev.suffixd.client.Query;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.Symbols;
import dev.suffixd.client.Write;
import dev.suffixd.client.WriteOptions;
import dev.suffixd.v1.Move;
import dev.suffixd.v1.NavigateRequest;
import dev.suffixd.v1.TreeGrpc;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptor;
import io.grpc.ClientInterceptors;
import io.grpc.ForwardingClientCall.SimpleForwardingClientCall;
import io.grpc.ForwardingClientCallListener.SimpleForwardingClientCallListener;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Responses stay near 1 MiB whatever the documents' labels, and the answers stay whole. */
class ResponseSizesTest extends ServedFixture {
  private static final int ABOUT_A_MIB = (1 << 20) + (64 << 10);
  private static final String PASSAGE = "a passage that all of these documents share";
  private static final MatchOptions WITH_METADATA =
      MatchOptions.DEFAULT.withOccurrences(100).withMetadata();

  private final AtomicInteger largest = new AtomicInteger();

  private final class Measuring implements ClientInterceptor {
    @Override
    public <Q, R> ClientCall<Q, R> interceptCall(
        MethodDescriptor<Q, R> method, CallOptions options, Channel next) {
      return new SimpleForwardingClientCall<>(next.newCall(method, options)) {
        @Override
        public void start(Listener<R> listener, Metadata headers) {
          super.start(
              new SimpleForwardingClientCallListener<>(listener) {
                @Override
                public void onMessage(R response) {
                  largest.accumulateAndGet(((MessageLite) response).getSerializedSize(), Math::max);
                  super.onMessage(response);
                }
              },
              headers);
        }
      };
    }
  }

  private SuffixdClient measured() {
    start();
    return SuffixdClient.using(ClientInterceptors.intercept(server.channel(), new Measuring()));
  }

  /** Document i holds the passage twice, and has the i-th metadata. */
  private static void write(SuffixdClient client, List<String> metadata) {
    try (Write write =
        client.write("docs", WriteOptions.DEFAULT.withCreate(IndexSettings.DEFAULT))) {
      for (int i = 0; i < metadata.size(); i++) {
        write.put(
            Put.named("d" + i).withMetadata(metadata.get(i)), Symbols.of(PASSAGE + "|" + PASSAGE));
      }
      write.commit();
    }
  }

  private static String metadata(int number, int bytes) {
    return "{\"key\":\"" + number + "x".repeat(bytes) + "\"}";
  }

  /** Small, middling and nearly the largest, so that any two kinds meet at a response's end. */
  private static List<String> mixedMetadata() {
    Random random = new Random(18);
    int[] sizes = {10, 250_000, 500_000, 1_000_000};
    return IntStream.range(0, 16).mapToObj(i -> metadata(i, sizes[random.nextInt(4)])).toList();
  }

  private static List<String> twice(List<String> items) {
    return items.stream().flatMap(item -> List.of(item, item).stream()).toList();
  }

  @Test
  void aMatchWithManyLargeDocumentsComesInParts() {
    SuffixdClient client = measured();
    List<String> metadata = mixedMetadata();
    write(client, metadata);
    List<Match> matches = client.match("docs", PASSAGE + "#" + PASSAGE, WITH_METADATA).toList();
    assertThat(largest.get()).isLessThan(ABOUT_A_MIB);
    assertThat(matches).extracting(Match::queryStart).containsExactly(0L, PASSAGE.length() + 1L);
    for (Match match : matches) {
      List<String> found =
          match.occurrences().stream().map(at -> at.document().metadata()).toList();
      assertThat(found.equals(twice(metadata))).isTrue();
    }
  }

  @Test
  void aClientThatJoinsNoPartsGetsAWholeMatchOrAnError() throws Exception {
    start();
    write(inside, List.of(metadata(0, 400_000), metadata(1, 400_000), metadata(2, 400_000)));
    String call =
        """
        {"begin": {"index": "docs", "occurrences": %d, "metadata": true}}
        {"pieces": [{"content": {"text": "%s"}}]}
        """;
    String whole = web.post("/suffixd.v1.Search/Match", call.formatted(4, PASSAGE)).body();
    assertThat(whole.contains("\"d1\"") && whole.contains("STOP_REASON_COMPLETE")).isTrue();
    String refused = web.post("/suffixd.v1.Search/Match", call.formatted(5, PASSAGE)).body();
    assertThat(refused).hasSizeLessThan(2000).contains("LIMIT_EXCEEDED", "set parts");
  }

  @Test
  void largeFolderRecordsComeInSeveralResponses() {
    SuffixdClient client = measured();
    List<Folder> folders =
        IntStream.range(10, 30)
            .mapToObj(i -> new Folder("/" + i, "", "", "", metadata(i, 250_000)))
            .toList();
    client.createIndex("docs");
    client.write("docs", write -> folders.forEach(write::remember));
    assertThat(client.folders("docs").equals(folders)).isTrue();
    assertThat(largest.get()).isLessThan(ABOUT_A_MIB);
  }

  @Test
  void aLargeDocumentStartsTheNextPageOfDocuments() {
    SuffixdClient client = measured();
    List<String> metadata = mixedMetadata();
    write(client, metadata);
    List<String> listed = client.documents("docs").stream().map(Document::metadata).toList();
    assertThat(largest.get()).isLessThan(ABOUT_A_MIB);
    assertThat(listed.equals(metadata)).isTrue();
  }

  @Test
  void aLargeDocumentStartsTheNextPageOfOccurrences() {
    SuffixdClient client = measured();
    List<String> metadata = mixedMetadata();
    write(client, metadata);
    for (Order order : Order.values()) {
      LocateOptions options = LocateOptions.DEFAULT.withMetadata().withOrder(order);
      List<String> found =
          client.locate("docs", Query.of(PASSAGE), options).stream()
              .map(hit -> hit.document().metadata())
              .sorted()
              .toList();
      assertThat(largest.get()).isLessThan(ABOUT_A_MIB);
      assertThat(found.equals(twice(metadata.stream().sorted().toList()))).isTrue();
    }
  }

  @Test
  void aLargeNameStartsTheNextPageOfGroups() {
    SuffixdClient client = measured();
    write(client, List.of(metadata(0, 500_000), metadata(1, 1_000_000), metadata(2, 10)));
    var findings = client.analyzer("docs").mine(MineOptions.by("key").atLeast("2xxxxxxxxxx", 1));
    assertThat(findings.toList()).isNotEmpty();
    assertThat(largest.get()).isLessThan(ABOUT_A_MIB);
    assertThat(findings.groups().stream().map(String::length))
        .containsExactly(500_001, 1_000_001, 11);
  }

  @Test
  void theLettersOfAPathFitInOneResponse() {
    start();
    write(inside, List.of(""));
    NavigateRequest.Builder request = NavigateRequest.newBuilder().setIndex("docs");
    request
        .addPathsBuilder()
        .addAllMoves(Collections.nCopies(600_000, Move.newBuilder().setLetter(0).build()));
    assertThatThrownBy(() -> TreeGrpc.newBlockingStub(server.channel()).navigate(request.build()))
        .hasMessageContaining("use several paths");
  }

  @Test
  @Tag("slow")
  void fourListsOfExpressionsThatCompileToMoreThanTheHeapHoldsAllSucceed() throws Exception {
    try (ServerProcess small = new ServerProcess(folder.resolve("small"), ANY_PORT, "128m");
        SuffixdClient client = SuffixdClient.connect(small.address);
        ExecutorService threads = Executors.newFixedThreadPool(4)) {
      put(client, "docs", "a", "q999" + "z".repeat(2000));
      Query query =
          Query.of(
                  IntStream.range(0, 1000)
                      .mapToObj(i -> "q" + i + "[y-z]{1000}.{1000}")
                      .toArray(String[]::new))
              .withOptions(PatternOptions.EXACT.withRegex());
      Callable<List<Integer>> locate =
          () -> client.locate("docs", query).stream().map(Occurrence::pattern).toList();
      for (Future<List<Integer>> found : threads.invokeAll(Collections.nCopies(4, locate))) {
        assertThat(found.get()).containsExactly(999);
      }
    }
  }

  @Test
  @Tag("slow")
  void fourMatchesWithMoreMetadataThanTheHeapHoldsAllSucceed() throws Exception {
    try (ServerProcess small = new ServerProcess(folder.resolve("small"), ANY_PORT, "256m");
        SuffixdClient client = SuffixdClient.connect(small.address);
        ExecutorService threads = Executors.newFixedThreadPool(4)) {
      write(client, IntStream.range(0, 90).mapToObj(i -> metadata(i, 900_000)).toList());
      MatchOptions all = WITH_METADATA.withOccurrences(180);
      Callable<Long> match =
          () ->
              client.match("docs", PASSAGE, all).toList().getFirst().occurrences().stream()
                  .filter(at -> at.document().metadata().length() > 900_000)
                  .count();
      for (Future<Long> found : threads.invokeAll(List.of(match, match, match, match))) {
        assertThat(found.get()).isEqualTo(180);
      }
      assertThat(client.count("docs", PASSAGE)).isEqualTo(180);
    }
  }
}
