package dev.suffixd.shard.file;

import static dev.suffixd.succinct.LittleEndian.INT;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.channels.FileChannel.MapMode.READ_ONLY;

import dev.suffixd.shard.file.Libc.Advice;
import dev.suffixd.shard.file.ShardFileException.Fault;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Fetches the bytes of a stored file from the disk, and compares them with their checksums. */
final class MappedFile {
  private static final int COPY_BYTES = 128 << 10;

  private final Path path;
  private final MemorySegment bytes;

  /**
   * A large file is mapped a second time, for reading single chunks. Linux never maps a huge page
   * where a mapping has once had a small one, so those reads would slow the main mapping for good.
   */
  private final MemorySegment second;

  @SuppressWarnings("restricted")
  private MappedFile(Path path, MemorySegment mapped, MemorySegment second) {
    this.path = path;
    this.second = second;
    // Reinterpreting gives the mapping the same Java class as segments built in memory, so hot
    // loops stay monomorphic.
    this.bytes = mapped.reinterpret(mapped.byteSize()).asReadOnly();
  }

  /** Maps a file for as long as {@code arena} lives. */
  static MappedFile map(Path path, Arena arena) throws IOException {
    try (FileChannel channel = FileChannel.open(path)) {
      long size = channel.size();
      MemorySegment mapped = channel.map(READ_ONLY, 0, size, arena);
      if (!HugePages.suit(size)) {
        return new MappedFile(path, mapped, mapped);
      }
      MemorySegment second = channel.map(READ_ONLY, 0, size, arena);
      Libc.madvise(second, Advice.RANDOM);
      return new MappedFile(path, mapped, second);
    } catch (NoSuchFileException e) {
      throw new ShardFileException(Fault.DAMAGED, path, "is missing", e);
    }
  }

  /** Returns the same file, for reading single chunks. */
  MappedFile forChunks() {
    return new MappedFile(path, second, second);
  }

  Path path() {
    return path;
  }

  MemorySegment bytes() {
    return bytes;
  }

  /** Checks all chunks of a section. */
  boolean isIntact(SectionEntry entry) {
    if (HugePages.suit(entry.length())) {
      HugePages.evictPartial(second, entry.offset(), entry.stored());
      return HugePages.scan(bytes, () -> matchesAll(entry));
    }
    fetch(entry.offset(), entry.stored());
    return matchesAll(entry);
  }

  /** Checks one chunk of a section. */
  boolean isIntact(SectionEntry entry, int chunk) {
    long length = entry.end(chunk) - entry.start(chunk);
    fetch(entry.start(chunk), length);
    return matches(entry, chunk, copyRoom(length));
  }

  /**
   * Has a large file's pages read from the disk in one request, and without their neighbours.
   * {@link MemorySegment#load} would do the same, but may crash if the file is unmapped meanwhile.
   */
  void fetch(long offset, long length) {
    if (HugePages.suit(bytes.byteSize())) {
      Libc.madvise(bytes.asSlice(offset, length), Advice.WILLNEED);
    }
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
