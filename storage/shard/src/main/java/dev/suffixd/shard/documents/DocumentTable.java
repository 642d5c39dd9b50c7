package dev.suffixd.shard.documents;

import static dev.suffixd.succinct.LittleEndian.LONG;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.shard.ShardSize;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.succinct.EliasFano;
import dev.suffixd.succinct.Internal;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.Supplier;

/** A shard's documents by ordinal, and its lines. Safe to share between threads. */
@Internal
public final class DocumentTable {
  /** {@link EliasFano} of each document's first position, then the number of rows. */
  public static final String STARTS = "documents.starts";

  /** {@link EliasFano} of each document's id, less the shard's base. */
  public static final String IDS = "documents.ids";

  /** {@link Labels}. */
  public static final String LABELS = "documents.labels";

  /** {@link NameTable}. */
  public static final String NAMES = "documents.names";

  /** Each document's {@link Digest}, high half first. */
  public static final String DIGESTS = "documents.digests";

  /** {@link EliasFano} of the position of every line feed. */
  public static final String LINES = "lines";

  public static final long DIGEST_BYTES = 16;

  private final int count;
  private final long idBase;
  private final Supplier<EliasFano> starts;
  private final Supplier<EliasFano> ids;
  private final Supplier<Labels> labels;
  private final Supplier<NameTable> names;
  private final Supplier<MemorySegment> digests;
  private final Supplier<EliasFano> lineFeeds;

  public DocumentTable(Sections in, ShardSize size, long idBase) {
    this.idBase = idBase;
    this.count = Math.toIntExact(size.documents());
    this.starts = in.lazy(STARTS, section -> checked(EliasFano.open(section), size.rows(), in));
    this.ids = in.lazy(IDS, EliasFano::open);
    this.labels = in.lazy(LABELS, Labels::new);
    this.names = in.lazy(NAMES, NameTable::new);
    this.digests = in.lazy(DIGESTS, section -> section);
    this.lineFeeds = in.lazy(LINES, EliasFano::open);
  }

  /**
   * Checks that the documents' starts increase. Their lengths size allocations, so even a trusted
   * archive must not be able to falsify them.
   */
  private EliasFano checked(EliasFano positions, long rows, Sections in) {
    boolean sound = positions.get(0) == 0 && positions.get(count) == rows;
    for (long document = 1, before = 0, start;
        sound && document <= count;
        document++, before = start) {
      start = positions.get(document);
      sound = start > before;
    }
    if (!sound) {
      throw in.damaged("has documents that do not follow each other", null);
    }
    return positions;
  }

  /** Returns the number of documents. */
  public int count() {
    return count;
  }

  /** Returns the first position of a document, or for {@code count()} the number of rows. */
  public int start(int document) {
    return (int) starts.get().get(document);
  }

  /** Returns the position of a document's terminator. */
  public int end(int document) {
    return start(document + 1) - 1;
  }

  /** Returns a document's symbols. */
  public int length(int document) {
    return end(document) - start(document);
  }

  /** Returns the document that holds a position. */
  public int at(int position) {
    return (int) starts.get().rank(position + 1L) - 1;
  }

  /** Returns a document's id. */
  public long id(int document) {
    return idBase + ids.get().get(document);
  }

  /** Returns the document with a name, or -1. */
  public int find(DocumentName name) {
    return names
        .get()
        .find(
            name.hash(), found -> Arrays.equals(labels.get().get(found, Labels.NAME), name.utf8()));
  }

  /** Returns a document's name. */
  public String name(int document) {
    return label(document, Labels.NAME);
  }

  /** Returns a document's source. */
  public String source(int document) {
    return label(document, Labels.SOURCE);
  }

  /** Returns a document's metadata. */
  public String metadata(int document) {
    return label(document, Labels.METADATA);
  }

  private String label(int document, int label) {
    return new String(labels.get().get(document, label), UTF_8);
  }

  /** Returns the hash of a document's text. */
  public Digest digest(int document) {
    long at = document * DIGEST_BYTES;
    return new Digest(digests.get().get(LONG, at), digests.get().get(LONG, at + Long.BYTES));
  }

  /** Returns a document's attributes, without its text. */
  public DocumentInfo info(int document) {
    return new DocumentInfo(
        id(document),
        name(document),
        source(document),
        metadata(document),
        length(document),
        digest(document));
  }

  /** Returns how many line feeds the shard has before a position. */
  public int lineFeedsBefore(int position) {
    return (int) lineFeeds.get().rank(position);
  }

  /**
   * Returns the position of the shard's line feed with {@code index} others before it: -1 if the
   * index is negative, and {@link Integer#MAX_VALUE} if there are not that many.
   */
  public int lineFeed(long index) {
    if (index < 0) {
      return -1;
    }
    return index < lineFeeds.get().length() ? (int) lineFeeds.get().get(index) : Integer.MAX_VALUE;
  }
}
