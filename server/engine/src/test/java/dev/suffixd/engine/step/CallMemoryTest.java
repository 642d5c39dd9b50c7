package dev.suffixd.engine.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import org.junit.jupiter.api.Test;

class CallMemoryTest {
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  private final QueryMemory memory = new QueryMemory(1);

  private static void assertRefused(Runnable call) {
    assertThatThrownBy(call::run)
        .isInstanceOfSatisfying(
            DatabaseException.class, e -> assertThat(e.reason()).isEqualTo(Reason.OUT_OF_MEMORY));
  }

  @Test
  void aCallIsChargedForItsLongestStringUntilItEnds() {
    try (CallMemory other = new CallMemory()) {
      try (CallMemory first = new CallMemory()) {
        for (long part : new long[] {32, 16, 16, 20}) {
          first.holdString(memory, HEAP / part);
        }
        assertThat(memory.strings().total() - memory.strings().free()).isEqualTo(HEAP / 16 * 3);
        assertRefused(() -> other.holdString(memory, HEAP / 16));
        other.holdString(memory, 1000);
      }
      other.holdString(memory, HEAP / 16);
    }
    assertThat(memory.strings().free()).isEqualTo(memory.strings().total());
  }

  @Test
  void masksAddUp() {
    try (CallMemory call = new CallMemory()) {
      call.holdMask(memory, HEAP / 3);
      assertRefused(() -> call.holdMask(memory, HEAP / 3));
    }
    assertThat(memory.ownMasks().free()).isEqualTo(memory.ownMasks().total());
  }
}
