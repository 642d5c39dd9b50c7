package dev.suffixd.engine.regex;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.system.MemoryBudget;
import dev.suffixd.shard.BatchedMonitor;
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
  /** The bytes that the kept programs may take without the budget. */
  static final long FREE_BYTES = 4 << 20;

  /** The same for the latest program. Its estimate is for the worst text, and seldom reached. */
  private static final long LATEST_BYTES = 16 << 20;

  /** A step of a monitor stands for so many bytes times instructions of a search. */
  private static final int STEP = 256;

  private final MemoryBudget budget;
  private final Monitor monitor;
  private final BatchedMonitor progress;
  private final Map<Expression, Program> kept = new HashMap<>();
  private final Map<Expression, Program> latest = new HashMap<>();
  private final List<MemoryBudget.Reservation> reserved = new ArrayList<>();
  private long free = FREE_BYTES;

  /** Starts with no program. */
  public Programs(MemoryBudget budget, Monitor monitor) {
    this.budget = budget;
    this.monitor = monitor;
    this.progress = new BatchedMonitor(monitor);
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

  /** Gives the monitor its chance to stop a search that may read so many bytes. */
  void poll(Expression expression, int bytes) {
    progress.alive(Math.clamp((long) bytes * expression.instructions() / STEP, 1, 1 << 20));
  }

  /** Reserves memory for the text of a long match, or throws. */
  MemoryBudget.Reservation reserveText(long bytes) {
    return budget.tryReserve(bytes).orElseThrow(() -> outOfMemory("a long match", bytes));
  }

  private DatabaseException outOfMemory(String what, long bytes) {
    return new DatabaseException(
        Reason.OUT_OF_MEMORY,
        "%s needs %d bytes of query memory, and %d are free; use smaller repetitions, try again later, or raise --query-memory"
            .formatted(what, bytes, budget.free()));
  }

  /** Tells whether a program may be kept, and refuses one that may not even be made. */
  private boolean reserve(long bytes) {
    if (bytes <= free) {
      free -= bytes;
      return true;
    }
    boolean fits = budget.tryReserve(bytes).map(reserved::add).isPresent();
    if (!fits && bytes > LATEST_BYTES && !reserved.isEmpty()) {
      // The programs of a long list replace each other.
      release();
      return reserve(bytes);
    }
    if (!fits && bytes > LATEST_BYTES) {
      throw outOfMemory("a regular expression", bytes);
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
