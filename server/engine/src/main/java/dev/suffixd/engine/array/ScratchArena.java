package dev.suffixd.engine.array;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.function.Supplier;

/** Zeroed memory in mapped files. They have no name, so nothing is left of them after a crash. */
final class ScratchArena implements Arena {
  private static final long SMALLEST_FILE = 1 << 20;

  private final Arena arena = Arena.ofShared();
  private final Supplier<Path> files;

  ScratchArena(Supplier<Path> files) {
    this.files = files;
  }

  /** Returns the room on the disk of some scratch files. */
  static long room(Supplier<Path> files) {
    return Objects.requireNonNull(files.get().getParent()).toFile().getUsableSpace();
  }

  static DatabaseException noRoom(long bytes, Supplier<Path> files) {
    return new DatabaseException(
        Reason.DISK_FULL,
        "this call needs %,d bytes of scratch space in %s, which has %,d; free some, or filter the documents"
            .formatted(bytes, files.get().getParent(), room(files)));
  }

  @Override
  @SuppressWarnings("restricted")
  public MemorySegment allocate(long bytes, long alignment) {
    if (bytes < SMALLEST_FILE) {
      return arena.allocate(bytes, alignment);
    }
    if (bytes > room(files)) {
      throw noRoom(bytes, files);
    }
    Path path = files.get();
    try (FileChannel file =
        FileChannel.open(
            path,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      // Reinterpreting gives it the class of other segments, so hot loops meet only one class.
      return file.map(FileChannel.MapMode.READ_WRITE, 0, bytes, arena).reinterpret(bytes);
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
    arena.close();
  }
}
