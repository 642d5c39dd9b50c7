package dev.suffixd.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.client.SuffixdClient;
import java.io.IOException;
import java.net.Socket;
import org.junit.jupiter.api.Test;

/** Bodies of {@code Match} that are larger than one message. */
class LargeBodiesTest extends ServedFixture {
  private static final String MATCH = "/suffixd.v1.Search/Match";
  private static final String BEGIN = "{\"begin\": {\"index\": \"docs\", \"min_length\": 4}}\n";

  private static String piece(String text, boolean more) {
    return "{\"pieces\": [{\"content\": {\"text\": \"%s\"}, \"more\": %s}]}\n"
        .formatted(text, more);
  }

  /** Returns one query of so many MiB, with a needle at its end. */
  private static String query(int mebibytes) {
    return BEGIN + piece("x".repeat(1 << 20), true).repeat(mebibytes) + piece("needle", false);
  }

  @Test
  void theBodyMayPassTheLimitOfAMessageButNoRequestInItMay() {
    limits = Limits.DEFAULT.withRequests(2048, 500, 20);
    start();
    put(inside, "docs", "a", "a needle");
    String pieces = piece("x".repeat(1000), true).repeat(10) + piece("needle", false);
    assertThat(web.post(MATCH, BEGIN + pieces).body())
        .contains("\"query_start\":10000,\"query_end\":10006");
    assertThat(web.post(MATCH, BEGIN + piece("x".repeat(2048), false)).error("message"))
        .contains("2048 bytes", "--max-message");
  }

  @Test
  void largeBodiesShareASixteenthOfTheHeap() throws IOException {
    try (ServerProcess small = new ServerProcess(folder, ANY_PORT, "128m");
        Web http = new Web(small.url);
        SuffixdClient client = SuffixdClient.connect(small.address)) {
      put(client, "docs", "a", "a needle");
      String found = "\"query_start\":" + (7 << 20);
      assertEquals(413, http.post(MATCH, query(9)).status());
      assertThat(http.post(MATCH, query(7)).body()).contains(found);

      // Each of these holds the 3 MiB by which it passes a message.
      String unfinished =
          "POST %s HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n%s"
              .formatted(MATCH, query(7).getBytes(UTF_8).length + 1, query(7));
      try (Socket _ = http.open(unfinished);
          Socket _ = http.open(unfinished)) {
        await().until(() -> http.post(MATCH, query(7)).status() == 429);
        assertThat(http.post(MATCH, query(3)).body()).contains("\"query_start\":" + (3 << 20));
      }
      await().until(() -> http.post(MATCH, query(7)).body().contains(found));
    }
  }
}
