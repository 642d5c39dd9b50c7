package dev.suffixd.engine.step;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.system.MemoryBudget;
import java.util.ArrayList;
import java.util.List;

/**
 * Accounts for the large allocations that one call cannot avoid, until the call ends. A call that
 * exceeds the shared budget is refused, so that many calls together cannot exhaust the process's
 * memory.
 */
public final class CallMemory implements AutoCloseable {
  /** Smaller amounts are not counted, since any call's response can take as much. */
  private static final long SMALL = 1 << 20;

  /** A string is also held as a pattern, and as its reverse complement. */
  private static final int COPIES = 3;

  private final List<MemoryBudget.Reservation> held = new ArrayList<>(0);
  private long longestString;

  /** Reserves memory for a string. A call works on one long string at a time. */
  void holdString(QueryMemory memory, long bytes) {
    if (bytes > Math.max(SMALL, longestString)) {
      take(memory.strings(), COPIES * (bytes - longestString), "a node's string");
      longestString = bytes;
    }
  }

  /** Reserves memory for a mask of a shard's rows that the cache does not have. */
  public void holdMask(QueryMemory memory, long bytes) {
    take(memory.ownMasks(), bytes, "hiding deleted and filtered documents in the tree");
  }

  private void take(MemoryBudget budget, long bytes, String purpose) {
    held.add(
        budget
            .tryReserve(bytes)
            .orElseThrow(() ->
                new DatabaseException(
                    Reason.OUT_OF_MEMORY,
                    "%s takes %d bytes, and the calls that are running have left %d of %d; try again later, or give the server a larger heap"
                        .formatted(purpose, bytes, budget.free(), budget.total()))));
  }

  @Override
  public void close() {
    held.forEach(MemoryBudget.Reservation::close);
    held.clear();
    longestString = 0;
  }
}
