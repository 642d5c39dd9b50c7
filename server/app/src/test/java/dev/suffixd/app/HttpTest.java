package dev.suffixd.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.suffixd.testing.Programs;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HttpTest extends ServedFixture {
  @BeforeEach
  void serve() {
    start(
        new Security(
            null,
            null,
            null,
            null,
            List.of("search.example", "*.team.example", "192.0.2.7"),
            false));
    put(inside, "docs", "<b>é</b>", "a needle, \"é\" and a needle");
  }

  @Test
  void curlGetsJsonWithNoOptionButTheBody() throws Exception {
    Process curl =
        new ProcessBuilder(
                Programs.require("curl").toString(),
                "-sS",
                "--noproxy",
                "*",
                "-d",
                Web.search("docs", "needle"),
                server.url().orElseThrow() + Web.COUNT)
            .redirectErrorStream(true)
            .start();
    assertEquals(
        "{\"version\":\"1\",\"counts\":[\"2\"]}\n",
        new String(curl.getInputStream().readAllBytes(), UTF_8));
  }

  @Test
  void aStreamIsJsonLinesWithEveryOccurrenceOnce() {
    put(inside, "many", "a", "x".repeat(300_000));
    Web.Answer answer = web.post(Web.LOCATE, Web.search("many", "x"));
    List<JsonObject> lines = answer.lines();
    assertEquals("application/x-ndjson", answer.type());
    assertThat(lines).hasSizeGreaterThan(2);
    assertArrayEquals(
        IntStream.range(0, 300_000).toArray(),
        lines.stream()
            .flatMap(line -> line.getAsJsonArray("starts").asList().stream())
            .mapToInt(JsonElement::getAsInt)
            .sorted()
            .toArray());
    assertEquals("300000", lines.getLast().getAsJsonObject("summary").get("sent").getAsString());
  }

  @Test
  void matchTakesItsRequestsAsLinesAndALateErrorIsTheLastLine() {
    String begin = "\uFEFF{\n  \"begin\": {\"index\": \"docs\", \"minLength\": 4}\n}\r\n";
    String piece = "{\"pieces\": [{\"content\": {\"text\": \"no needles\"}, \"more\": %s}]}\n";
    assertThat(web.post("/suffixd.v1.Search/Match", begin + piece.formatted(false)).body())
        .contains("\"query_start\":2,\"query_end\":9", "STOP_REASON_COMPLETE");
    Web.Answer cut = web.post("/suffixd.v1.Search/Match", begin + piece.formatted(true));
    assertEquals(200, cut.status());
    assertEquals("INVALID_REQUEST", cut.error("reason"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"index": "none", "patterns": [{"text": "x"}]}       | 404 | no index
          {"index": "docs"}                                    | 400 | no pattern
          {"index": "docs", "pattern": "x"}                    | 400 | field: pattern
          {"index": "docs", "patterns": ["x"]}                 | 400 | no CountRequest
          {"index": "docs", "patterns": [{"text": "\\ud800"}]} | 400 | surrogate
          {"index": "docs"                                     | 400 | near character
          {} {}                                                | 400 | 2 JSON objects
          []                                                   | 400 | no JSON object
          index=docs                                           | 400 | no valid JSON
          """)
  void aBadRequestGetsAStatusAndItsCause(String body, int status, String cause) {
    Web.Answer answer = web.post(Web.COUNT, body);
    assertEquals(status, answer.status());
    assertThat(answer.error("message")).contains(cause);
    assertEquals(200, web.post(Web.COUNT, Web.search("docs", "é")).status());
  }

  @Test
  void otherPathsAndMethodsAreRefused() throws IOException {
    assertEquals(405, web.get(Web.COUNT).status());
    assertEquals(400, web.post(Web.COUNT, "{\"a\":".repeat(100_000)).status());
    for (String path :
        List.of(
            "/nothing",
            "/../rpc/Gate.class",
            "/../console/index.html",
            "/%2e%2e/x.js",
            "//index.html")) {
      assertThat(web.raw("GET " + path + " HTTP/1.0\r\nHost: localhost\r\n\r\n"))
          .startsWith("HTTP/1.1 404");
    }
    assertThat(web.raw("hello\r\n\r\n")).startsWith("HTTP/1.1 400");
  }

  @ParameterizedTest
  @CsvSource({
    "localhost:1, , 200",
    "LOCALHOST., , 200",
    "127.0.0.1, , 200",
    "[::1]:80, , 200",
    "search.example, , 200",
    "a.team.example, , 200",
    "192.0.2.7:8, , 200",
    "localhost:1, http://localhost:1, 200",
    "search.example, https://search.example, 200",
    "evil.example, , 403",
    "localhost.evil.example, , 403",
    "127.0.0.1.evil.example, , 403",
    "a.b.team.example, , 403",
    "team.example, , 403",
    "192.0.2.8, , 403",
    "localhost@evil.example, , 403",
    "'', , 403",
    "evil.example, http://evil.example, 403",
    "localhost:1, http://evil.example, 403",
    "localhost:1, http://localhost:2, 403",
    "localhost:1, null, 403"
  })
  void aForeignHostOrOriginIsRefused(String host, String origin, int status) throws IOException {
    String headers =
        "Host: "
            + host
            + "\r\n"
            + (origin == null ? "" : "Origin: " + origin + "\r\n")
            + "Connection: close\r\n\r\n";
    for (String line : List.of("POST /suffixd.v1.Index/ListIndexes", "GET /metrics", "GET /")) {
      assertThat(web.raw(line + " HTTP/1.1\r\n" + headers))
          .startsWith("HTTP/1.1 " + status)
          .doesNotContainIgnoringCase("access-control");
    }
    assertThat(web.raw("GET /livez HTTP/1.1\r\n" + headers)).startsWith("HTTP/1.1 200");
  }

  @Test
  void aBodyIsAskedForOnlyWhenTheCallIsLetIn() throws IOException {
    String body = Web.search("docs", "needle");
    String head =
        "POST "
            + Web.COUNT
            + " HTTP/1.1\r\n"
            + "Host: localhost\r\n"
            + "Connection: close\r\n"
            + "Expect: 100-continue\r\n"
            + "Content-Length: %d\r\n\r\n";
    try (Socket socket = web.open(head.formatted(body.length()))) {
      BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      assertEquals("HTTP/1.1 100 Continue", in.readLine());
      socket.getOutputStream().write(body.getBytes(UTF_8));
      assertThat(in.readAllAsString()).contains("200 OK", "[\"2\"]");
    }
    try (Socket socket = web.open(head.formatted(1L << 40))) {
      assertThat(
              new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine())
          .contains("413");
    }
  }

  @Test
  void aRequestAheadOfItsTurnNeverGetsAnothersAnswer() throws IOException {
    String body = Web.search("docs", "needle");
    String count =
        "POST "
            + Web.COUNT
            + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: "
            + body.length()
            + "\r\n\r\n"
            + body;
    assertThat(
            web.raw(count + "GET /livez HTTP/1.1\r\nConnection: close\r\n\r\n")
                .split("HTTP/1.1 ")[1])
        .contains("[\"2\"]");
  }

  @Test
  void aClientThatDoesNotReadHoldsItsStreamUntilItLeaves() throws IOException {
    put(inside, "many", "a", "x".repeat(5_000_000));
    try (Socket _ = web.start(Web.LOCATE, Web.search("many", "x"))) {
      await().until(() -> web.metric("suffixd_open_streams") == 1);
      await().during(Duration.ofSeconds(2)).until(() -> web.metric("suffixd_open_streams") == 1);
    }
    await().until(() -> web.metric("suffixd_open_streams") == 0);
    assertEquals(1, web.metric("suffixd_calls_total{code=\"CANCELLED\",method=\"Locate\"}"));
  }
}
