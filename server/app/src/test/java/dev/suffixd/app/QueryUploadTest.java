package dev.suffixd.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** How a server runs the reader of the console's files. Scripts take the reader's place. */
class QueryUploadTest extends ServedFixture {
  private static final String PATH = "/console/queries";

  private void startWith(String script, Security security) {
    queryReader = List.of("/bin/sh", "-c", script);
    start(security);
  }

  @Test
  void theReaderGetsTheBodyAndItsOutputIsTheAnswer() {
    startWith("body=$(cat); printf '%s' \"$body\"", Security.NONE);
    String body = "0123456789".repeat(600_000);
    assertThat(web.post(PATH, body).body().equals(body)).isTrue();
    assertEquals(404, web.get(PATH).status());
  }

  @Test
  void theReaderSeesNoneOfTheServersEnvironment() {
    assertThat(System.getenv()).containsKey("HOME");
    startWith("cat >/dev/null; echo \"home=$HOME.\"", Security.NONE);
    assertEquals("home=.\n", web.post(PATH, "x").body());
  }

  @Test
  void noReaderStartsWithoutAToken() {
    TokenFile tokens = new TokenFile(folder.resolve("tokens"));
    String token = tokens.create("t", "read", List.of("docs"));
    Path started = folder.resolve("started");
    startWith("cat > " + started, TestOptions.tokens(tokens.path()));
    assertEquals(401, web.post(PATH, "x").status());
    assertEquals(401, web.post(PATH, "x", "Authorization", "Bearer sfx_x").status());
    assertThat(started).doesNotExist();
    assertEquals(200, web.post(PATH, "x", "Authorization", "Bearer " + token).status());
    assertThat(started).hasContent("x");
  }

  @Test
  void aReaderThatDiesEndsTheAnswerWithAnError() {
    startWith("cat >/dev/null; printf '{}'; exit 9", Security.NONE);
    assertThat(web.post(PATH, "x").error("message")).contains("status 9", "suffixd match");
  }

  @Test
  void aServerWithNoReaderSaysSo() {
    start();
    assertThat(web.post(PATH, "x").error("message")).contains("no input readers");
  }

  @Test
  void twoReadersRunAtOnceAndEndWhenTheirClientsLeave() throws IOException {
    Path ids = Files.createFile(folder.resolve("ids"));
    startWith("[ $(cat) = quick ] && exit; echo $$ >> " + ids + "; exec sleep 600", Security.NONE);
    List<Socket> clients = new ArrayList<>();
    for (int client = 0; client < 19; client++) {
      clients.add(web.start(PATH, "slow"));
    }
    await().until(() -> Files.readAllLines(ids).size() == 2);
    // Sixteen wait, so one is refused.
    List<Socket> answered = new ArrayList<>();
    await()
        .until(() -> {
          for (Socket client : clients) {
            if (client.getInputStream().available() > 0) {
              answered.add(client);
            }
          }
          return !answered.isEmpty();
        });
    assertThat(answered.getFirst().getInputStream()).asString(UTF_8).contains("429", "busy");
    assertThat(Files.readAllLines(ids)).hasSize(2);
    for (Socket client : clients) {
      client.close();
    }
    await().until(() -> web.post(PATH, "quick").status() == 200);
    await()
        .until(() ->
            Files.readAllLines(ids).stream()
                .allMatch(id -> ProcessHandle.of(Long.parseLong(id)).isEmpty()));
  }
}
