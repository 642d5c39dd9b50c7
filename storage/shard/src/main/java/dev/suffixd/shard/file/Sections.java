package dev.suffixd.shard.file;

import static dev.suffixd.succinct.LittleEndian.INT;
import static dev.suffixd.succinct.LittleEndian.LONG;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.suffixd.shard.file.ShardFileException.Fault;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** A mapped file in the {@link Envelope}. Each section's checksum is checked at its first use. */
public final class Sections {
  private static final int CHUNK = 128 << 10;

  private record Entry(long offset, long length, int crc) {}

  private final Path file;
  private final MemorySegment mapping;
  private final Map<String, Entry> entries = new LinkedHashMap<>();

  private Sections(Path file, MemorySegment mapping) {
    this.file = file;
    this.mapping = mapping;
  }

  /** Maps a file for as long as {@code arena} lives, and checks its header and table. */
  @SuppressWarnings("restricted")
  public static Sections map(Path file, Envelope.Kind kind, UUID id, Arena arena)
      throws IOException {
    MemorySegment mapped;
    try (FileChannel channel = FileChannel.open(file)) {
      mapped = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), arena);
    } catch (NoSuchFileException e) {
      throw new ShardFileException(Fault.DAMAGED, file, "is missing", e);
    }
    // Reinterpreting gives it the class of built segments, so hot loops meet only one class.
    Sections sections = new Sections(file, mapped.reinterpret(mapped.byteSize()).asReadOnly());
    if (mapped.byteSize() < Envelope.HEADER + Envelope.FOOTER) {
      throw sections.damaged("is cut short", null);
    }
    return sections.read(() -> sections.checkHeader(kind, id).readTable());
  }

  private Sections checkHeader(Envelope.Kind kind, UUID id) {
    int checked = Envelope.HEADER - Integer.BYTES;
    if (mapping.get(LONG, 0) != Envelope.MAGIC || crc(0, checked) != mapping.get(INT, checked)) {
      throw damaged("has a damaged header", null);
    }
    int format = mapping.get(INT, 8);
    if (format != Envelope.FORMAT) {
      throw new ShardFileException(
          format < Envelope.FORMAT ? Fault.TOO_OLD : Fault.TOO_NEW,
          file,
          "has format " + format + ", and this release reads format " + Envelope.FORMAT,
          null);
    }
    UUID stored = new UUID(mapping.get(LONG, 16), mapping.get(LONG, 24));
    if (mapping.get(INT, 12) != kind.code || !stored.equals(id)) {
      throw damaged("is another file than the one that was stored under this name", null);
    }
    return this;
  }

  private Sections readTable() {
    checkEnd();
    long footer = mapping.byteSize() - Envelope.FOOTER;
    long table = footer - Integer.toUnsignedLong(mapping.get(INT, footer)) * Envelope.ENTRY;
    if (table < Envelope.HEADER || crc(table, footer - table) != mapping.get(INT, footer + 4)) {
      throw damaged("has a damaged table of sections", null);
    }
    for (long at = table; at < footer; at += Envelope.ENTRY) {
      String name = new String(mapping.asSlice(at, Envelope.NAME).toArray(JAVA_BYTE), US_ASCII);
      long numbers = at + Envelope.NAME;
      entries.put(
          name.trim(),
          new Entry(
              mapping.get(LONG, numbers + 4),
              mapping.get(LONG, numbers + 12),
              mapping.get(INT, numbers)));
    }
    return this;
  }

  /** Checks a section now, and returns it. */
  public MemorySegment section(String name) {
    Entry entry = entries.get(name);
    if (entry == null) {
      throw damaged("has no section '" + name + "'", null);
    }
    IntSupplier crc = () -> crc(entry.offset(), Envelope.padded(entry.length()));
    if (entry.crc()
        != (HugePages.suit(entry.length()) ? HugePages.scan(mapping, crc) : crc.getAsInt())) {
      throw damaged("is damaged in its section '" + name + "'", null);
    }
    return mapping.asSlice(entry.offset(), entry.length());
  }

  /**
   * Checks the whole file as a stream gives it, and reads no section through the mapping.
   *
   * @throws UncheckedIOException if the stream fails
   */
  public Sections checkAll(InputStream bytes) {
    long at = Envelope.HEADER;
    if (crc(bytes, at) != crc(0, at)) {
      throw damaged("has a damaged header", null);
    }
    for (Map.Entry<String, Entry> named : entries.entrySet()) {
      long length = Envelope.padded(named.getValue().length());
      if (crc(bytes, length) != named.getValue().crc()) {
        throw damaged("is damaged in its section '" + named.getKey() + "'", null);
      }
      at += length;
    }
    long rest = mapping.byteSize() - at;
    if (crc(bytes, rest) != crc(at, rest)) {
      throw damaged("has a damaged table of sections", null);
    }
    return this;
  }

  /** Returns a structure that is checked and opened when it is first asked for. */
  public <T> Supplier<T> lazy(String name, Function<MemorySegment, T> open) {
    return new Lazy<>(() -> open.apply(section(name)));
  }

  /** Returns the bytes of each section, in the file's order. */
  public Map<String, Long> sizes() {
    Map<String, Long> sizes = new LinkedHashMap<>();
    entries.forEach((name, entry) -> sizes.put(name, Envelope.padded(entry.length())));
    return sizes;
  }

  /**
   * Runs work that reads the mapping, and blames the file if the reads go wrong.
   *
   * <p>A file that is cut under its mapping reads as zeros in its last page and faults beyond, and
   * the JVM throws for that fault only a little later. So the result counts only if the file still
   * ends as it should.
   */
  public <T> T read(Supplier<T> work) {
    try {
      try {
        return work.get();
      } finally {
        checkEnd();
      }
    } catch (InternalError e) {
      throw damaged("was cut short or became unreadable while in use", e);
    } catch (IndexOutOfBoundsException | ArithmeticException | NegativeArraySizeException e) {
      throw damaged("holds structures that contradict each other", e);
    }
  }

  @SuppressWarnings("ThreadPriorityCheck")
  private void checkEnd() {
    if (mapping.get(LONG, mapping.byteSize() - Long.BYTES) != Envelope.MAGIC) {
      Thread.yield(); // Any native call makes the JVM throw a fault that is pending.
      throw damaged("is cut short, or damaged at its end", null);
    }
  }

  /** Returns the error for a problem with this file, given as the rest of a sentence. */
  public ShardFileException damaged(String problem, @Nullable Throwable cause) {
    return new ShardFileException(Fault.DAMAGED, file, problem, cause);
  }

  private static int crc(InputStream bytes, long length) {
    CRC32C crc = new CRC32C();
    try {
      for (long left = length; left > 0; left -= CHUNK) {
        crc.update(bytes.readNBytes((int) Math.min(CHUNK, left)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return (int) crc.getValue();
  }

  /** Goes through a copy: a fault in the JVM's own CRC routine would end the process. */
  private int crc(long offset, long length) {
    MemorySegment checked = mapping.asSlice(offset, length);
    CRC32C crc = new CRC32C();
    byte[] chunk = new byte[(int) Math.min(CHUNK, length)];
    for (long done = 0; done < length; done += CHUNK) {
      int size = (int) Math.min(CHUNK, length - done);
      MemorySegment.copy(checked, JAVA_BYTE, done, chunk, 0, size);
      crc.update(chunk, 0, size);
    }
    return (int) crc.getValue();
  }
}
