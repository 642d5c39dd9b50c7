package dev.suffixd.engine.array;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.system.MemoryBudget;
import dev.suffixd.catalog.system.PrivateFiles;
import dev.suffixd.shard.esa.EnhancedSuffixArray;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Allocates large arrays in memory while the budget lasts, and then in mapped files. The files have
 * no name, so a crash leaves nothing behind.
 */
public final class ScratchAllocator {
  private static final long SMALLEST_FILE = 1 << 20;

  private final LongSupplier bytes;
  private final Supplier<Path> files;
  private final AtomicLong mapped = new AtomicLong();
  private @Nullable MemoryBudget memory;

  /** Asks for the size of the budget only when it is first needed. */
  public ScratchAllocator(LongSupplier bytes, Supplier<Path> files) {
    this.bytes = bytes;
    this.files = files;
  }

  private synchronized MemoryBudget memory() {
    if (memory == null) {
      memory = new MemoryBudget(bytes.getAsLong());
    }
    return memory;
  }

  boolean fitsInMemory(long needed) {
    return needed <= memory().free();
  }

  /** Refuses what fits neither in memory nor on the disk. */
  public void check(long needed) {
    if (needed > SMALLEST_FILE && !fitsInMemory(needed) && needed - memory().free() > disk()) {
      throw noRoom(needed);
    }
  }

  /** Refuses a size that would not fit even if all current allocations were freed. */
  public void checkPossible(long needed) {
    if (needed > SMALLEST_FILE) {
      long beyond = needed - memory().total() - mapped.get();
      if (beyond > 0 && beyond > disk()) {
        throw noRoom(needed);
      }
    }
  }

  private Path folder() {
    return Objects.requireNonNull(files.get().getParent());
  }

  private long disk() {
    return folder().toFile().getUsableSpace();
  }

  private DatabaseException noRoom(long needed) {
    return new DatabaseException(
        Reason.DISK_FULL,
        String.format(
            Locale.ROOT,
            "this call needs %,d bytes, and there are %,d of query memory and %,d in %s; free some"
                + " space, raise --query-memory, or filter the documents",
            needed,
            memory().free(),
            disk(),
            folder()),
        Map.of("needed", Long.toString(needed)),
        null);
  }

  /** Returns a shared arena of zeroed memory. */
  public Arena arena() {
    return new Mixed();
  }

  private final class Mixed implements Arena {
    private final Arena arena = EnhancedSuffixArray.newArena();
    private final Arena mappings = Arena.ofShared();
    private final Queue<MemoryBudget.Reservation> held = new ConcurrentLinkedQueue<>();
    private final AtomicLong inFiles = new AtomicLong();

    @Override
    public MemorySegment allocate(long size, long alignment) {
      if (size < SMALLEST_FILE || memory().tryReserve(size).map(held::add).isPresent()) {
        return arena.allocate(size, alignment);
      }
      if (size > disk()) {
        throw noRoom(size);
      }
      MemorySegment segment = map(size);
      inFiles.addAndGet(size);
      mapped.addAndGet(size);
      return segment;
    }

    @SuppressWarnings("restricted")
    private MemorySegment map(long size) {
      Path path = files.get();
      try (FileChannel file =
          PrivateFiles.open(
              path,
              StandardOpenOption.CREATE_NEW,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE)) {
        // Reinterpreting gives it the class of other segments, so hot loops meet only one class.
        return file.map(FileChannel.MapMode.READ_WRITE, 0, size, mappings).reinterpret(size);
      } catch (IOException e) {
        throw DatabaseException.of("make the scratch file " + path, e);
      }
    }

    @Override
    public MemorySegment.Scope scope() {
      return arena.scope();
    }

    @Override
    public void close() {
      try (arena;
          mappings) {
        held.forEach(MemoryBudget.Reservation::close);
        mapped.addAndGet(-inFiles.getAndSet(0));
      }
    }
  }
}
