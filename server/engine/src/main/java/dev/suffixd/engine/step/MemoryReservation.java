package dev.suffixd.engine.step;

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
public final class MemoryReservation {
  private static final long MIB = 1 << 20;

  private final MemoryBudget budget;
  private final List<MemoryBudget.Reservation> reservations = new ArrayList<>();
  private long covered = MIB;
  private long used;

  public MemoryReservation(MemoryBudget budget) {
    this.budget = budget;
  }

  /** Takes more bytes, or with a negative number frees some, and tells whether all are covered. */
  public boolean tryAdd(long bytes) {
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
  public void add(long bytes) {
    add(bytes, "the query with its unfinished matches needs at least", "raise the minimum length");
  }

  /** Takes or frees bytes, or throws the {@link #refusal}. */
  public void add(long bytes, String subject, String remedy) {
    if (!tryAdd(bytes)) {
      throw refusal(subject, used, remedy);
    }
  }

  /** Returns the error for work that needs the given number of bytes. */
  public DatabaseException refusal(String subject, long bytes, String remedy) {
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
  public void clear() {
    reservations.forEach(MemoryBudget.Reservation::close);
    reservations.clear();
    covered = MIB;
    used = 0;
  }
}
