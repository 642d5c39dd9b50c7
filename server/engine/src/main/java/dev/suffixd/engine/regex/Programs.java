package dev.suffixd.engine.regex;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.system.MemoryBudget;
import dev.suffixd.shard.Monitor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Compiles one search's expressions when they are first matched. It keeps the programs while the
 * query memory has room, and beyond that only the latest one. For one thread.
 */
public final class Programs {
  /**
   * The bytes that the kept programs may take without the budget. The latest program may take as
   * many again.
   */
  private static final long FREE_BYTES = 4 << 20;

  private final MemoryBudget budget;
  private final Monitor monitor;
  private final Map<Expression, Program> kept = new HashMap<>();
  private final Map<Expression, Program> latest = new HashMap<>();
  private final List<MemoryBudget.Reservation> reserved = new ArrayList<>();
  private long free = FREE_BYTES;

  /** Starts with no program. */
  public Programs(MemoryBudget budget, Monitor monitor) {
    this.budget = budget;
    this.monitor = monitor;
  }

  Program of(Expression expression) {
    Program program = kept.getOrDefault(expression, latest.get(expression));
    if (program == null) {
      monitor.worked(0);
      latest.clear();
      Map<Expression, Program> place = reserve(expression.programBytes()) ? kept : latest;
      program = expression.compile();
      place.put(expression, program);
    }
    return program;
  }

  /** Tells whether a program may be kept, and refuses one that may not even be made. */
  private boolean reserve(long bytes) {
    if (bytes <= free) {
      free -= bytes;
      return true;
    }
    boolean fits = budget.tryReserve(bytes).map(reserved::add).isPresent();
    if (!fits && bytes > FREE_BYTES && !reserved.isEmpty()) {
      // The programs of a long list replace each other.
      release();
      return reserve(bytes);
    }
    if (!fits && bytes > FREE_BYTES) {
      throw new DatabaseException(
          Reason.OUT_OF_MEMORY,
          "a regular expression needs %d bytes of query memory, and %d are free; use smaller repetitions, try again later, or raise --query-memory"
              .formatted(bytes, budget.free()));
    }
    return fits;
  }

  /** Drops the programs, and gives their memory back. */
  public void release() {
    kept.clear();
    latest.clear();
    reserved.forEach(MemoryBudget.Reservation::close);
    reserved.clear();
    free = FREE_BYTES;
  }
}
