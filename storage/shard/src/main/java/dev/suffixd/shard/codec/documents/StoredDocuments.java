package dev.suffixd.shard.codec.documents;

import static dev.suffixd.succinct.LittleEndian.LONG;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.shard.ShardSize;
import dev.suffixd.shard.documents.Digest;
import dev.suffixd.shard.documents.DocumentName;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.documents.MetadataIndex;
import dev.suffixd.shard.file.Lazy;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.succinct.EliasFano;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.Supplier;

/** Reads the sections that describe a shard's documents and lines. */
public final class StoredDocuments implements DocumentTable {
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
  private final Supplier<MetadataIndex> metadata;
  private final Supplier<NameTable> names;
  private final Supplier<MemorySegment> digests;
  private final Supplier<EliasFano> lineFeeds;

  public StoredDocuments(Sections in, ShardSize size, long idBase) {
    this.idBase = idBase;
    this.count = Math.toIntExact(size.documents());
    this.starts = in.lazy(STARTS, section -> checked(EliasFano.open(section), size.rows(), in));
    this.ids = in.lazy(IDS, EliasFano::open);
    this.labels = in.lazy(LABELS, Labels::new);
    this.metadata =
        in.has(StoredMetadata.SECTION)
            ? in.lazy(StoredMetadata.SECTION, StoredMetadata::new)
            : new Lazy<>(() -> MetadataWriter.inMemory(labels.get(), count));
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

  @Override
  public int count() {
    return count;
  }

  @Override
  public int start(int document) {
    return (int) starts.get().get(document);
  }

  @Override
  public int at(int position) {
    return (int) starts.get().rank(position + 1L) - 1;
  }

  @Override
  public long id(int document) {
    return idBase + ids.get().get(document);
  }

  @Override
  public int find(DocumentName name) {
    return names
        .get()
        .find(
            name.hash(), found -> Arrays.equals(labels.get().get(found, Labels.NAME), name.utf8()));
  }

  @Override
  public String name(int document) {
    return label(document, Labels.NAME);
  }

  @Override
  public String source(int document) {
    return label(document, Labels.SOURCE);
  }

  @Override
  public String metadata(int document) {
    return label(document, Labels.METADATA);
  }

  @Override
  public MetadataIndex metadataIndex() {
    return metadata.get();
  }

  private String label(int document, int label) {
    return new String(labels.get().get(document, label), UTF_8);
  }

  @Override
  public Digest digest(int document) {
    long at = document * DIGEST_BYTES;
    return new Digest(digests.get().get(LONG, at), digests.get().get(LONG, at + Long.BYTES));
  }

  @Override
  public int lineFeedsBefore(int position) {
    return (int) lineFeeds.get().rank(position);
  }

  @Override
  public int lineFeed(long index) {
    if (index < 0) {
      return -1;
    }
    return index < lineFeeds.get().length() ? (int) lineFeeds.get().get(index) : Integer.MAX_VALUE;
  }
}
