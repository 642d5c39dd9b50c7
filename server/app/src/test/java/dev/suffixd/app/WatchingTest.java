package dev.suffixd.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.gson.JsonObject;
import dev.suffixd.client.Folder;
import dev.suffixd.client.Occurrence;
import dev.suffixd.client.Occurrences;
import dev.suffixd.client.PatternOptions;
import dev.suffixd.client.Query;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Metrics, logs, probes and stopping. */
class WatchingTest extends ServedFixture {
  @Test
  void metricsCountCallsIndexesAndMerges() {
    start();
    try (SuffixdClient client = SuffixdClient.connect(server.address())) {
      put(client, "docs", "a", "one");
      put(client, "docs", "b", "two");
      assertEquals(2, web.metric("suffixd_index_shards{index=\"docs\"}"));
      client.upkeep("docs").merge();
      client.count("docs", "o");
      assertThrows(SuffixdException.class, () -> client.count("none", "o"));
    }
    web.post(Web.COUNT, Web.search("docs", "o"));
    Map.of(
            "suffixd_calls_total{code=\"OK\",method=\"Count\"}", 2,
            "suffixd_calls_total{code=\"NOT_FOUND\",method=\"Count\"}", 1,
            "suffixd_call_duration_seconds_count{method=\"Count\"}", 3,
            "suffixd_index_shards{index=\"docs\"}", 1,
            "suffixd_index_symbols{index=\"docs\"}", 6,
            "suffixd_merges_total", 1,
            "suffixd_merge_failures_total", 0)
        .forEach((series, value) -> assertEquals(value.doubleValue(), web.metric(series), series));
    assertThat(List.of("memory_heap_bytes", "disk_free_bytes", "threads", "open_files"))
        .allMatch(name -> web.metric("suffixd_" + name) > 0);
    assertThat(web.get("/metrics").body().lines())
        .allMatch(line -> line.matches("(# (HELP|TYPE) )?suffixd_.*"));
  }

  @Test
  void theLogHasNoTextOfUsers() {
    start();
    try (SuffixdClient client = SuffixdClient.connect(server.address())) {
      put(client, "docs", "private name", "private text");
      client.locate("docs", "private").toList();
      Folder good = new Folder("/private", "private", "private", "", "{\"private\": 1}");
      Folder bad = new Folder("/private", "", "", "private", "");
      client.write("docs", write -> write.remember(good));
      assertThrows(SuffixdException.class, () -> client.write("docs").remember(bad).commit());
      assertThat(client.folders("docs")).containsExactly(good);
      assertThrows(
          SuffixdException.class,
          () -> client.write("docs").add("private name", "private").commit());
      assertThrows(SuffixdException.class, () -> client.count("private\nindex", "private"));
      assertThrows(
          SuffixdException.class,
          () ->
              client.count(
                  "docs", Query.of("private(").withOptions(PatternOptions.EXACT.withRegex())));
    }
    web.post(Web.COUNT + "?private", "{\"private\": 1}");
    web.get("/private", "Origin", "private");
    server.close();
    assertThat(log).noneMatch(line -> line.contains("private"));
    assertThat(logged("call")).hasSize(5);
    assertThat(logged("change").toString())
        .contains("\"index\":\"docs\"", "\"code\":\"OK\"", "DOCUMENT_EXISTS");
    assertThat(log.getFirst()).contains("\"event\":\"ready\"");
    assertThat(log.getLast()).contains("\"event\":\"stopped\"");
  }

  @Test
  void aSlowCallIsLoggedWithItsWaitsApart() throws Exception {
    slowCall = Duration.ZERO;
    start();
    put(inside, "docs", "a", "x".repeat(5_000_000));
    try (Socket _ = web.start(Web.LOCATE, Web.search("docs", "x"))) {
      await().until(() -> web.metric("suffixd_open_streams") == 1);
      Thread.sleep(300);
    }
    await().until(() -> !logged("slow_call").isEmpty());
    JsonObject line = logged("slow_call").getFirst();
    assertThat(line.toString())
        .contains("warning", "Locate", "docs", "\"port\":\"http\"", "127.0.0.1");
    assertThat(List.of("ms", "waited_ms")).allMatch(field -> line.get(field).getAsDouble() > 0);
  }

  @Test
  void aLogThatNobodyReadsDropsLinesAndSaysSo() {
    CompletableFuture<Void> read = new CompletableFuture<>();
    try (LogLines lines =
        new LogLines(
            new Logging(
                Level.INFO,
                false,
                slowCall,
                line -> {
                  read.join();
                  log.add(line);
                }))) {
      lines.write(Level.DEBUG, "unwanted");
      IntStream.range(0, 20_000)
          .forEach(
              i -> lines.write(Level.INFO, "note", "n", i, "empty", "", "message", "a \"b\"\n"));
      read.complete(null);
      await().until(() -> log.stream().anyMatch(line -> line.contains("event=log_full dropped=")));
    }
    assertThat(log)
        .anyMatch(line ->
            line.matches("time=\\S+ level=info event=note n=0 \\Qmessage=\"a \\\"b\\\"\\n\"\\E"));
    assertThat(log).noneMatch(line -> line.contains("unwanted"));
  }

  @Test
  void aServerIsAliveBeforeItIsReady() {
    server = Server.prepare(settings(), options(Security.NONE), null);
    web = new Web(server.url().orElseThrow());
    assertEquals(
        List.of(200, 503), List.of(web.get("/livez").status(), web.get("/readyz").status()));
    server.ready();
    assertEquals(200, web.get("/readyz").status());
  }

  @Test
  void aDrainFinishesRunningCallsAndTakesNoNewOnes() throws IOException {
    drain = Duration.ofMinutes(2);
    start();
    put(inside, "docs", "a", "x".repeat(3_000_000));
    CompletableFuture<Void> closing;
    try (SuffixdClient client =
            SuffixdClient.connect(server.address()).withResumeTimeout(Duration.ZERO);
        Occurrences found = client.locate("docs", "x");
        Socket http = web.start(Web.LOCATE, Web.search("docs", "x"))) {
      await().until(() -> web.metric("suffixd_open_streams") == 2);
      closing = CompletableFuture.runAsync(server::close, Thread.ofPlatform()::start);
      await().until(() -> web.get("/readyz").status() == 503);
      assertEquals(200, web.get("/livez").status());
      assertEquals("STOPPING", web.post(Web.COUNT, Web.search("docs", "x")).error("reason"));
      await()
          .untilAsserted(() ->
              assertThrows(SuffixdException.Unreachable.class, () -> client.count("docs", "x")));
      assertEquals(3_000_000L * 2_999_999 / 2, found.stream().mapToLong(Occurrence::start).sum());
      assertThat(closing).isNotDone();
      assertThat(
              new String(http.getInputStream().readAllBytes(), UTF_8)
                  .contains("\"sent\":\"3000000\""))
          .isTrue();
    }
    closing.join();
    assertEquals(0, logged("stopped").getFirst().get("calls_ended").getAsInt());
  }

  @Test
  void aTakenHttpPortIsAnErrorUnlessItMayMove() {
    start();
    Settings other = Settings.of(folder.resolve("other"));
    String taken = server.url().orElseThrow().substring("http://".length());
    assertThatThrownBy(() -> Server.start(other, withHttp(ANY_PORT, taken)))
        .hasMessageContaining("--http");
    try (Server moved =
        Server.start(
            other,
            new ServerOptions(
                ANY_PORT, taken, true, Security.NONE, Logging.NONE, drain, null, List.of()))) {
      assertThat(moved.url()).isPresent().isNotEqualTo(server.url());
    }
  }
}
