package dev.suffixd.shard.file;

import static dev.suffixd.succinct.LittleEndian.INT;
import static dev.suffixd.succinct.LittleEndian.LONG;

import dev.suffixd.shard.ContradictionException;
import dev.suffixd.shard.file.ShardFileException.Fault;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** A mapped file in the {@link Envelope}. Each section is verified at its first use. */
public final class Sections {
  private static final int PIECE = 128 << 10;

  private final MappedFile file;
  private final MemorySegment mapping;
  private final Map<String, SectionEntry> entries;

  private final boolean verifies;
  private final Map<String, Supplier<MemorySegment>> verified = new ConcurrentHashMap<>();

  private Sections(MappedFile file, Map<String, SectionEntry> entries, boolean verifies) {
    this.verifies = verifies;
    this.file = file;
    this.mapping = file.bytes();
    this.entries = entries;
  }

  /** Maps a file for as long as {@code arena} lives, and checks its header and table. */
  public static Sections map(Path file, Envelope.Kind kind, UUID id, Arena arena)
      throws IOException {
    Sections sections = new Sections(MappedFile.map(file, arena), new LinkedHashMap<>(), true);
    if (sections.mapping.byteSize() < Envelope.HEADER + Envelope.FOOTER) {
      throw sections.damaged("is cut short", null);
    }
    return sections.read(() -> sections.readTable(sections.checkHeader(kind, id)));
  }

  /** Returns the file's format. */
  private int checkHeader(Envelope.Kind kind, UUID id) {
    int checked = Envelope.HEADER - Integer.BYTES;
    file.fetch(0, Envelope.HEADER);
    if (mapping.get(LONG, 0) != Envelope.MAGIC
        || file.crc(0, checked) != mapping.get(INT, checked)) {
      throw damaged("has a damaged header", null);
    }
    int format = mapping.get(INT, 8);
    if (format < Envelope.OLDEST_FORMAT || format > Envelope.FORMAT) {
      throw new ShardFileException(
          format < Envelope.FORMAT ? Fault.TOO_OLD : Fault.TOO_NEW,
          file.path(),
          "has format %d, and this release reads formats %d to %d"
              .formatted(format, Envelope.OLDEST_FORMAT, Envelope.FORMAT),
          null);
    }
    UUID stored = new UUID(mapping.get(LONG, 16), mapping.get(LONG, 24));
    if (mapping.get(INT, 12) != kind.code || !stored.equals(id)) {
      throw damaged("is another file than the one that was stored under this name", null);
    }
    return format;
  }

  private Sections readTable(int format) {
    long footer = mapping.byteSize() - Envelope.FOOTER;
    file.fetch(footer, Envelope.FOOTER);
    checkEnd();
    long table = footer - Integer.toUnsignedLong(mapping.get(INT, footer)) * Envelope.ENTRY;
    if (table < Envelope.HEADER
        || file.crc(table, footer - table) != mapping.get(INT, footer + 4)) {
      throw damaged("has a damaged table of sections", null);
    }
    for (long at = table; at < footer; at += Envelope.ENTRY) {
      SectionEntry entry = SectionEntry.read(mapping.asSlice(at), at, format);
      entries.put(entry.name(), entry);
    }
    return this;
  }

  /** Tells whether the file has a section. */
  public boolean has(String name) {
    return entries.containsKey(name);
  }

  /** Returns a section, which it verifies at the first call. */
  public MemorySegment section(String name) {
    return verifies
        ? verified.computeIfAbsent(name, _ -> new Lazy<>(() -> verify(name))).get()
        : content(entry(name));
  }

  /** Compares a section with its checksums, even if that was done before, and returns it. */
  public MemorySegment verify(String name) {
    SectionEntry entry = entry(name);
    if (!file.isIntact(entry)) {
      throw file.damagedIn(entry);
    }
    return content(entry);
  }

  private MemorySegment content(SectionEntry entry) {
    return mapping.asSlice(entry.offset(), entry.length());
  }

  private SectionEntry entry(String name) {
    SectionEntry entry = entries.get(name);
    if (entry == null) {
      throw damaged("has no section '" + name + "'", null);
    }
    return entry;
  }

  /** Returns a view that verifies no section, because {@link ChunkChecks} verifies its reads. */
  Sections unverified() {
    return new Sections(file.forChunks(), entries, false);
  }

  MappedFile file() {
    return file;
  }

  Stream<SectionEntry> entries() {
    return entries.values().stream();
  }

  /**
   * Checks the whole file as a stream gives it, and reads no section through the mapping.
   *
   * @throws UncheckedIOException if the stream fails
   */
  public Sections checkAll(InputStream bytes) {
    long at = 0;
    for (SectionEntry entry : entries.values()) {
      if (!isMapped(bytes, at, entry.offset() - at)) {
        throw damaged("has a damaged header or checksum", null);
      }
      ChunkChecksums checksums = new ChunkChecksums(entry.shift());
      for (long left = entry.length(); left > 0; left -= PIECE) {
        checksums.add(ByteBuffer.wrap(next(bytes, left)));
      }
      MemorySegment computed =
          MemorySegment.ofBuffer(checksums.finish(next(bytes, entry.padding())));
      if (computed.mismatch(mapping.asSlice(entry.checksums(), computed.byteSize())) >= 0) {
        throw file.damagedIn(entry);
      }
      at = entry.offset() + entry.covered();
    }
    if (!isMapped(bytes, at, mapping.byteSize() - at)) {
      throw damaged("has a damaged checksum or table of sections", null);
    }
    return this;
  }

  /** Tells whether the stream's next bytes are those of the mapping. */
  private boolean isMapped(InputStream bytes, long offset, long length) {
    CRC32C crc = new CRC32C();
    for (long left = length; left > 0; left -= PIECE) {
      crc.update(next(bytes, left));
    }
    return (int) crc.getValue() == file.crc(offset, length);
  }

  private static byte[] next(InputStream bytes, long most) {
    try {
      return bytes.readNBytes((int) Math.min(PIECE, most));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a structure that is checked and opened when it is first asked for. */
  public <T> Supplier<T> lazy(String name, Function<MemorySegment, T> open) {
    return new Lazy<>(() -> open.apply(section(name)));
  }

  /** Returns the bytes of each section, in the file's order. */
  public Map<String, Long> sizes() {
    Map<String, Long> sizes = new LinkedHashMap<>();
    entries.forEach((name, entry) -> sizes.put(name, entry.stored()));
    return sizes;
  }

  /**
   * Runs work that reads the mapping, and reports the file as damaged if the reads fail.
   *
   * <p>A file that is truncated while it is mapped reads as zeros in its last page and faults
   * beyond, and the JVM throws for that fault only a little later. So the result is accepted only
   * if the file still ends as it should.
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
    } catch (ContradictionException
        | IndexOutOfBoundsException
        | ArithmeticException
        | NegativeArraySizeException e) {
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
    return file.damaged(problem, cause);
  }

  /** Returns the error for a file that only a later release can read. */
  public ShardFileException tooNew(String problem) {
    return new ShardFileException(Fault.TOO_NEW, file.path(), problem, null);
  }
}
