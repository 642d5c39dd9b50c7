package dev.suffixd.shard.file;

import static dev.suffixd.succinct.LittleEndian.INT;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.suffixd.shard.file.ShardFileException.Fault;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Compares the bytes of a stored file with their checksums. */
final class MappedFile {
  private static final int COPY_BYTES = 128 << 10;

  private final Path path;
  private final MemorySegment bytes;

  @SuppressWarnings("restricted")
  MappedFile(Path path, MemorySegment mapped) {
    this.path = path;
    // Reinterpreting gives the mapping the same Java class as segments built in memory, so hot
    // loops stay monomorphic.
    this.bytes = mapped.reinterpret(mapped.byteSize()).asReadOnly();
  }

  Path path() {
    return path;
  }

  MemorySegment bytes() {
    return bytes;
  }

  /** Checks all chunks of a section. */
  boolean isIntact(SectionEntry entry) {
    return HugePages.suit(entry.length())
        ? HugePages.scan(bytes, () -> matchesAll(entry))
        : matchesAll(entry);
  }

  private boolean matchesAll(SectionEntry entry) {
    byte[] room = copyRoom(entry.end(0) - entry.start(0));
    for (int chunk = 0; chunk < entry.chunks(); chunk++) {
      if (!matches(entry, chunk, room)) {
        return false;
      }
    }
    return true;
  }

  private boolean matches(SectionEntry entry, int chunk, byte[] room) {
    return crc(entry.start(chunk), entry.end(chunk) - entry.start(chunk), room)
        == bytes.get(INT, entry.checksums() + (long) chunk * Integer.BYTES);
  }

  int crc(long offset, long length) {
    return crc(offset, length, copyRoom(length));
  }

  /**
   * Computes on a copy, since a memory fault in the JVM's own CRC routine would kill the process.
   */
  private int crc(long offset, long length, byte[] room) {
    MemorySegment checked = bytes.asSlice(offset, length);
    CRC32C crc = new CRC32C();
    for (long done = 0; done < length; done += room.length) {
      int size = (int) Math.min(room.length, length - done);
      MemorySegment.copy(checked, JAVA_BYTE, done, room, 0, size);
      crc.update(room, 0, size);
    }
    return (int) crc.getValue();
  }

  private static byte[] copyRoom(long length) {
    return new byte[(int) Math.min(COPY_BYTES, length)];
  }

  ShardFileException damagedIn(SectionEntry entry) {
    return damaged("is damaged in its section '" + entry.name() + "'", null);
  }

  ShardFileException damaged(String problem, @Nullable Throwable cause) {
    return new ShardFileException(Fault.DAMAGED, path, problem, cause);
  }
}
