package dev.suffixd.rpc.call;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.shard.Monitor;
import io.grpc.Context;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ResponseMemoryTest {
  private static final int MIB = 1 << 20;

  private long now;
  private final ResponseMemory memory = new ResponseMemory(3 * MIB, () -> now);

  private Context unread(boolean hasCursor) {
    Context.CancellableContext call = Context.ROOT.withCancellation();
    memory.new Share(call, hasCursor).sent(MIB);
    return call;
  }

  /** Waits for room, while each poll moves the clock. */
  private void startPage(Duration poll) {
    Monitor waiting = _ -> now += poll.toNanos();
    memory.new Share(Context.ROOT.withCancellation(), true).startPage(waiting);
  }

  @Test
  void callsThatOnlyComputeResetNoSlowReader() {
    Context slow = unread(true);
    for (int i = 0; i < 10; i++) {
      startPage(Duration.ofMinutes(1));
    }
    assertThat(slow.isCancelled()).isFalse();
  }

  @Test
  void aStreamWithACursorIsResetBeforeAnOlderOneWithout() {
    Context backup = unread(false);
    Context first = unread(true);
    Context second = unread(true);

    startPage(Duration.ofSeconds(2));

    assertThat(backup.isCancelled()).isFalse();
    assertThat(first.isCancelled()).isTrue();
    assertThat(second.isCancelled()).isFalse();
  }

  @Test
  void streamsWithoutACursorCannotKeepTheBudgetForEver() {
    Context first = unread(false);
    Context second = unread(false);
    unread(false);

    startPage(Duration.ofSeconds(10));

    assertThat(now).isEqualTo(Duration.ofSeconds(20).toNanos());
    assertThat(first.isCancelled()).isTrue();
    assertThat(second.isCancelled()).isFalse();
  }
}
