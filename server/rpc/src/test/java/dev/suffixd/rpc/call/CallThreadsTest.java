package dev.suffixd.rpc.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.suffixd.shard.Monitor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
class CallThreadsTest {
  private final CallThreads threads = new CallThreads();

  @Test
  void aCallGivesWayOnlyToLaterOnesAndLeavesItsNicenessToNone() throws Exception {
    int usual = niceness();
    Monitor old = threads.start();
    await().pollDelay(Duration.ofMillis(200)).until(() -> true);
    assertThat(nicenessAfter(old)).isEqualTo(usual);

    threads.noteStart();
    for (int i = 0; i < 20; i++) {
      assertThat(nicenessAfter(old)).isEqualTo(Math.min(19, usual + 19));
      assertThat(nicenessAfter(threads.start())).isEqualTo(usual);
    }
    assertThat(niceness()).isEqualTo(usual);
  }

  private int nicenessAfter(Monitor monitor) throws Exception {
    FutureTask<Integer> call =
        new FutureTask<>(() -> {
          monitor.worked(0);
          return niceness();
        });
    threads.execute(call);
    return call.get();
  }

  private static int niceness() throws Exception {
    String stat = Files.readString(Path.of("/proc/thread-self/stat"));
    return Integer.parseInt(stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1)[16]);
  }
}
