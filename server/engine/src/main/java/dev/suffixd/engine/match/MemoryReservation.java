package dev.suffixd.engine.match;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.system.MemoryBudget;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The memory that one query holds from the shared budget. Its first MiB is not counted, so that
 * short queries run whatever else does.
 */
final class MemoryReservation {
  private static final long MIB = 1 << 20;

  private final MemoryBudget budget;
  private final List<MemoryBudget.Reservation> reservations = new ArrayList<>();
  private long covered = MIB;
  private long used;

  MemoryReservation(MemoryBudget budget) {
    this.budget = budget;
  }

  /** Takes more bytes, or with a negative number frees some, and tells whether all are covered. */
  boolean tryAdd(long bytes) {
    used += bytes;
    if (used > covered) {
      long more = Math.ceilDiv(used - covered, MIB) * MIB;
      budget
          .tryReserve(more)
          .ifPresent(reservation -> {
            reservations.add(reservation);
            covered += more;
          });
    }
    return used <= covered;
  }

  /** Takes or frees bytes for matches that cannot be given yet. */
  void add(long bytes) {
    if (!tryAdd(bytes)) {
      throw refusal(
          "the query with its unfinished matches needs at least", used, "raise the minimum length");
    }
  }

  /** Returns the error for work that needs the given number of bytes. */
  DatabaseException refusal(String subject, long bytes, String remedy) {
    boolean crowded = bytes <= budget.total();
    return new DatabaseException(
        Reason.OUT_OF_MEMORY,
        "%s %d MiB of memory, and %s %d MiB; %s, or %s"
            .formatted(
                subject,
                Math.ceilDiv(bytes, MIB),
                crowded ? "other calls hold too much of the budget of" : "the budget is",
                budget.total() / MIB,
                remedy,
                crowded ? "try again later" : "give queries more memory"),
        Map.of("needed_bytes", Long.toString(bytes)),
        null);
  }

  /** Gives everything back. */
  void clear() {
    reservations.forEach(MemoryBudget.Reservation::close);
    reservations.clear();
    covered = MIB;
    used = 0;
  }
}
