package dev.suffixd.shard.read;

import dev.suffixd.shard.Ability;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.ShardSize;
import dev.suffixd.shard.codec.Codec;
import dev.suffixd.shard.codec.ShardHeader;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.file.ChunkChecks;
import dev.suffixd.shard.file.ChunkChecks.Budget;
import dev.suffixd.shard.file.Envelope;
import dev.suffixd.shard.file.FileParts;
import dev.suffixd.shard.file.Lazy;
import dev.suffixd.shard.file.Outline;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.file.ShardFileException;
import dev.suffixd.shard.index.DocumentListing;
import dev.suffixd.shard.index.LcpArray;
import dev.suffixd.shard.index.LinkedSuffixArray;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.index.TextIndex;
import dev.suffixd.succinct.Internal;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A mapped shard file. It holds no file descriptor, and is safe to share between threads until it
 * is closed. Use its structures inside {@link #read}. Long work should ask for them again as it
 * goes, because a large shard changes to faster ones after some use.
 */
@Internal
public final class Shard implements AutoCloseable {
  private static final AtomicLong SERIALS = new AtomicLong();

  private final long serial = SERIALS.incrementAndGet();
  private final Arena arena;
  private final Sections sections;
  private final Codec codec;
  private final ShardFormat format;
  private final ShardSize size;
  private final Supplier<Structures> verified;

  /** A large shard is first read by readers that verify single chunks. */
  private final @Nullable ChunkChecks checks;

  private final Supplier<Structures> checking;

  private Shard(Arena arena, Sections sections, long idBase, Budget budget) {
    this.arena = arena;
    this.sections = sections;
    try {
      ShardHeader header = ShardHeader.read(sections.section(ShardHeader.SECTION));
      this.codec =
          Codecs.named(header)
              .orElseThrow(() -> sections.tooNew("has a codec that this release does not know"));
      this.format = header.format();
      this.size = header.size();
    } catch (IllegalArgumentException e) {
      throw sections.damaged("has a header that names no format", e);
    }
    this.verified = new Lazy<>(() -> new StoredStructures(sections, idBase));
    ChunkChecks checks = budget.equals(Budget.NONE) ? null : new ChunkChecks(sections, budget);
    this.checks = checks;
    this.checking =
        checks == null ? verified : new Lazy<>(() -> CheckingLoader.open(checks, idBase));
  }

  /**
   * Maps the shard that was written with {@code id}. Reads only a few pages.
   *
   * @param idBase is added to the ids that the shard stores for its documents
   * @throws ShardFileException if the file is missing, damaged, or of another format
   */
  public static Shard open(Path file, UUID id, long idBase) throws IOException {
    return open(file, id, idBase, Budget::usual);
  }

  /** Maps a shard with a chosen budget for verifying single chunks. */
  public static Shard open(Path file, UUID id, long idBase, Function<Sections, Budget> budget)
      throws IOException {
    Arena arena = Arena.ofShared();
    try {
      Sections sections = Sections.map(file, Envelope.Kind.SHARD, id, arena);
      return sections.read(() -> new Shard(arena, sections, idBase, budget.apply(sections)));
    } catch (IOException | RuntimeException e) {
      arena.close();
      throw e;
    }
  }

  /** Maps a shard for work that needs no document ids, or only their differences. */
  public static Shard open(Path file, UUID id) throws IOException {
    return open(file, id, 0);
  }

  /**
   * Writes a shard's outline to an empty file that is also open for reading. It opens as the shard
   * does, and has its documents but not their text or lines.
   */
  public static void copyOutline(FileParts shard, FileChannel out) throws IOException {
    new Outline(shard, out)
        .copy(name -> name.equals(ShardHeader.SECTION) || name.startsWith("documents."));
  }

  /**
   * Runs work on this shard's structures.
   *
   * @throws ShardFileException if what it read is damaged
   */
  public <T> T read(Supplier<T> work) {
    return sections.read(work);
  }

  /** Checks every section's checksum. Call it inside {@link #read}. */
  public void checkSections(Monitor monitor) {
    sections
        .sizes()
        .keySet()
        .forEach(name -> {
          sections.verify(name);
          monitor.worked(0);
        });
    if (checks != null) {
      checks.spend();
    }
  }

  /** Returns the error for a problem with this file, given as the rest of a sentence. */
  public ShardFileException damaged(String problem) {
    return sections.damaged(problem, null);
  }

  /**
   * Returns a number that is unique to this mapping, so that nothing derived from a changed file is
   * reused.
   */
  public long serial() {
    return serial;
  }

  /** Returns how the text is stored. */
  public ShardFormat format() {
    return format;
  }

  /** Returns the codec that reads the shard. */
  public Codec codec() {
    return codec;
  }

  /** Returns the file's sections. */
  public Sections sections() {
    return sections;
  }

  /** Tells whether the shard has an ability. */
  public boolean has(Ability ability) {
    return format().has(ability);
  }

  private Structures readers() {
    return (checks == null || checks.isSpent() ? verified : checking).get();
  }

  /** Returns the LCP array, if the tree has one. */
  public Optional<LcpArray> lcp() {
    return readers().lcp();
  }

  /** Returns the suffix tree. */
  public SuffixTree tree() {
    return readers().tree();
  }

  /** Returns what the shard holds. */
  public ShardSize size() {
    return size;
  }

  /** Returns the documents. */
  public DocumentTable documents() {
    return readers().documents();
  }

  /** Returns the text's index. */
  public TextIndex text() {
    return readers().text();
  }

  /** Returns the text's index as a suffix array. The shard must have {@link Ability#ROWS}. */
  public SuffixArray suffixArray() {
    return (SuffixArray) text();
  }

  /**
   * Returns the text's index as a linked suffix array. The shard must have {@link Ability#LINKS}.
   */
  public LinkedSuffixArray links() {
    return (LinkedSuffixArray) text();
  }

  /** Returns the document listing of a format that has one. */
  public DocumentListing listing() {
    return readers().listing();
  }

  /** Returns the bytes of each structure. */
  public Map<String, Long> structures() {
    Map<String, Long> bytes = new LinkedHashMap<>();
    sections.sizes().forEach((name, size) -> bytes.merge(name.split("\\.", 2)[0], size, Long::sum));
    return bytes;
  }

  /** Unmaps the file. A reader that goes on gets an {@link IllegalStateException}. */
  @Override
  public void close() {
    arena.close();
    if (checks != null) {
      checks.close();
    }
  }
}
