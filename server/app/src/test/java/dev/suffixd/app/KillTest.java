package dev.suffixd.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.client.Document;
import dev.suffixd.client.Range;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import dev.suffixd.client.Write;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(900)
class KillTest {
  @TempDir Path folder;

  /** The version of each acknowledged write, by the write's number. */
  private final SortedMap<Integer, Long> acknowledged = new TreeMap<>();

  @Test
  void aKilledServerLosesNoAcknowledgedWrite() throws Exception {
    kill(1);
  }

  @Test
  @Tag("slow")
  void fiftyKillsLoseNoAcknowledgedWrite() throws Exception {
    kill(50);
  }

  private void kill(int rounds) throws Exception {
    SplittableRandom random = new SplittableRandom(rounds);
    for (int round = 0; round <= rounds; round++) {
      try (ServerProcess server = new ServerProcess(folder, "127.0.0.1:0", "256m");
          SuffixdClient client =
              SuffixdClient.connect(server.address).withResumeTimeout(Duration.ZERO)) {
        if (round == 0) {
          client.createIndex("docs");
        }
        int done = check(client);
        if (round < rounds) {
          Semaphore written = new Semaphore(0);
          CompletableFuture<Void> writer =
              CompletableFuture.runAsync(
                  () -> writeOn(client, done + 1, written), Thread.ofPlatform()::start);
          assertThat(written.tryAcquire(random.nextInt(1, 8), 60, TimeUnit.SECONDS))
              .as("%s", writer)
              .isTrue();
          Thread.sleep(random.nextInt(40));
          assertThat(writer).isNotDone();
          server.close();
          assertThat(writer)
              .failsWithin(Duration.ofMinutes(1))
              .withThrowableThat()
              .withCauseInstanceOf(SuffixdException.class);
        }
      }
    }
  }

  /** Write n adds two documents, and replaces the one that each write replaces. */
  private void writeOn(SuffixdClient client, int first, Semaphore written) {
    for (int n = first; ; n++) {
      try (Write write = client.write("docs")) {
        write
            .add("a" + n, "<a" + n + ">")
            .replace("last", "last " + n)
            .add("b" + n, "<b" + n + ">");
        acknowledged.put(n, write.commit().version());
        written.release();
      }
    }
  }

  /** Returns how many writes the index has, which is at most one more than were acknowledged. */
  private int check(SuffixdClient client) {
    List<String> names = client.documents("docs").stream().map(Document::name).toList();
    int done = names.size() / 2;
    int known = acknowledged.isEmpty() ? 0 : acknowledged.lastKey();
    assertThat(done).isBetween(known, known + 1);
    List<String> expected = new ArrayList<>(done == 0 ? List.of() : List.of("last"));
    IntStream.rangeClosed(1, done).forEach(n -> expected.addAll(List.of("a" + n, "b" + n)));
    assertThat(names).containsExactlyInAnyOrderElementsOf(expected);
    if (done > 0) {
      assertThat(client.read("docs", Range.of("last"))).hasToString("last " + done);
    }
    acknowledged.forEach((n, version) -> {
      String index = "docs@" + version;
      assertThat(client.count(index, "<")).isEqualTo(2L * n);
      assertThat(client.read(index, Range.of("last"))).hasToString("last " + n);
    });
    assertThat(folder.resolve("unknown")).doesNotExist();
    return done;
  }
}
