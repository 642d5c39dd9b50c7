package dev.suffixd.shard.build;

import static dev.suffixd.succinct.LittleEndian.LONG;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.BuildThreads;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.ShardSize;
import dev.suffixd.shard.Tree;
import dev.suffixd.shard.codec.LayoutKind;
import dev.suffixd.shard.codec.Parameter;
import dev.suffixd.shard.codec.ShardHeader;
import dev.suffixd.shard.codec.WritingCodec;
import dev.suffixd.shard.codec.documents.Labels;
import dev.suffixd.shard.codec.documents.MetadataWriter;
import dev.suffixd.shard.codec.documents.NameTable;
import dev.suffixd.shard.codec.documents.StoredDocuments;
import dev.suffixd.shard.codec.documents.StoredListing;
import dev.suffixd.shard.documents.DocumentInfo;
import dev.suffixd.shard.documents.DocumentName;
import dev.suffixd.shard.file.Envelope;
import dev.suffixd.shard.file.EnvelopeWriter;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.sort.BuildWorkers;
import dev.suffixd.shard.sort.ByteText;
import dev.suffixd.shard.sort.Codes;
import dev.suffixd.shard.sort.GatheredText;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.shard.sort.SuffixSorter;
import dev.suffixd.shard.sort.TokenText;
import dev.suffixd.shard.sort.Transform;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.shard.tree.TreeWriter;
import dev.suffixd.succinct.EliasFano;
import dev.suffixd.succinct.Internal;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.channels.WritableByteChannel;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Builds one shard, in time linear in its text and within {@link WritingCodec#memory}. The same
 * documents always give the same sections, however many threads help. Only the thread that created
 * it may use it, and it calls its monitor only on that thread.
 */
@Internal
public final class ShardBuilder implements AutoCloseable {
  /** The approximate units of work that the LCP values and a tree report for each row. */
  private static final int TREE_WORK = 4;

  private static final int CHUNK = 64 << 10;

  private final Workspace workspace;
  private final BuildWorkers workers;
  private final WritingCodec codec;
  private final ShardSize size;
  private final long firstId;
  private final Monitor monitor;
  private final int workPerSymbol;
  private final GatheredText text;
  private final EliasFano.Builder starts;
  private final EliasFano.Builder ids;
  private final Labels.Builder labels;
  private final NameTable.Builder names;
  private final MemorySegment digests;
  private final byte[] chunk;
  private @Nullable Transform transform;
  private @Nullable Sorted sorted;
  private long work;
  private long reported;

  private record Sorted(Codes codes, SortedSuffixes suffixes) {}

  /**
   * Makes room for exactly the documents and symbols of {@code size}.
   *
   * @param firstId the shard stores ids as offsets from this, and is opened with it as their base
   * @param lastId no document's id is larger
   * @param monitor receives {@code size.symbols()} units in all, spread over the build's time
   */
  public ShardBuilder(
      WritingCodec codec,
      ShardSize size,
      long firstId,
      long lastId,
      BuildThreads threads,
      Monitor monitor) {
    if (size.documents() < 1 || size.rows() > ShardSize.MAX_ROWS) {
      throw new IllegalArgumentException("no shard can have " + size);
    }
    int documents = (int) size.documents();
    ShardFormat format = codec.format();
    this.codec = codec;
    this.size = size;
    this.firstId = firstId;
    this.monitor = monitor;
    this.workPerSymbol =
        1
            + SuffixSorter.WORK_PER_SYMBOL
            + codec.layout().workPerRow()
            + (format.tree() == Tree.NONE ? 0 : TREE_WORK);
    this.chunk = new byte[(int) Math.min(CHUNK, size.symbols() * format.alphabet().width())];
    this.workspace = BuildWorkers.workspace((int) size.rows());
    try {
      this.starts = EliasFano.builder(documents + 1L, size.rows(), workspace);
      this.ids = EliasFano.builder(documents, lastId - firstId, workspace);
      this.labels = new Labels.Builder(documents, size.labelBytes(), workspace);
      this.names = new NameTable.Builder(documents, workspace);
      this.digests = workspace.allocate(documents * StoredDocuments.DIGEST_BYTES);
      this.text =
          format.alphabet() == Alphabet.TOKENS
              ? new TokenText(documents, (int) size.rows(), workspace)
              : new ByteText(documents, (int) size.rows(), workspace);
    } catch (OutOfMemoryError e) {
      workspace.close();
      throw e;
    }
    this.workers = new BuildWorkers(threads, (int) size.rows(), this::worked);
  }

  /**
   * Appends the next document in id order, reading exactly its symbols' bytes from {@code symbols}.
   */
  public void add(DocumentInfo document, InputStream symbols) throws IOException {
    int ordinal = text.documents();
    DocumentName name = DocumentName.of(document.name());
    starts.add(text.length());
    ids.add(document.id() - firstId);
    labels.add(name.utf8(), document.source().getBytes(UTF_8), document.metadata().getBytes(UTF_8));
    names.add(ordinal, name.hash());
    digests.set(LONG, ordinal * StoredDocuments.DIGEST_BYTES, document.digest().high());
    digests.set(LONG, ordinal * StoredDocuments.DIGEST_BYTES + Long.BYTES, document.digest().low());
    int width = codec.format().alphabet().width();
    for (long left = (long) document.length() * width; left > 0; ) {
      int count = (int) Math.min(left, chunk.length);
      if (count == 0 || symbols.readNBytes(chunk, 0, count) < count) {
        throw new EOFException("the text of " + document.name() + " ends early");
      }
      text.append(chunk, count);
      worked(count / width);
      left -= count;
    }
    text.terminate();
  }

  /**
   * Sorts the suffixes of all the documents, which is otherwise the first step of {@link #write}.
   */
  public void sort() {
    var _ = sorted();
  }

  private Sorted sorted() {
    if (text.length() != size.rows()) {
      throw new IllegalStateException("the documents do not add up to " + size);
    }
    if (sorted == null) {
      GatheredText.Coded coded = text.code(monitor);
      LayoutKind layout = codec.layout();
      // Codes of one byte leave the transform a byte of the codec's memory.
      if (layout.isTransformed() && coded.text().shift() == 0) {
        transform = new Transform(text.length(), workspace);
      }
      sorted =
          new Sorted(
              coded.codes(), layout.sort(coded, text.documents(), workspace, transform, workers));
    }
    return sorted;
  }

  /** Indexes the documents and writes the file. Returns its size. */
  public long write(WritableByteChannel file, UUID id) throws IOException {
    int shift = codec.parameters().get(Parameter.CHUNK_SHIFT);
    EnvelopeWriter out = new EnvelopeWriter(file, Envelope.Kind.SHARD, id, shift);
    write(out);
    return out.finish();
  }

  /** Indexes the documents, and gives all sections to a writer. */
  public void write(SectionWriter out) throws IOException {
    Codes codes = sorted().codes();
    starts.add(text.length());
    out.add(ShardHeader.SECTION, ShardHeader.of(size, codec).bytes());
    EliasFano firsts = starts.build();
    out.add(StoredDocuments.STARTS, firsts.segment());
    out.add(StoredDocuments.IDS, ids.build().segment());
    out.add(StoredDocuments.LABELS, labels.build());
    MetadataWriter.write(new Labels(labels.build()), (int) size.documents(), out, monitor);
    out.add(StoredDocuments.NAMES, names.build());
    out.add(StoredDocuments.DIGESTS, digests);
    try (Workspace lines = new Workspace()) {
      out.add(StoredDocuments.LINES, text.lineFeeds(lines).segment());
    }
    out.add(Codes.SECTION, codes.segment());
    writeIndex(sorted().suffixes(), firsts, out);
    monitor.worked(size.symbols() - reported);
  }

  private void writeIndex(SortedSuffixes suffixes, EliasFano firsts, SectionWriter out)
      throws IOException {
    ShardFormat format = codec.format();
    BuildWorkers.Task layout =
        () -> {
          codec.layout().write(suffixes, out, workers);
          freeTransform();
          if (format.listing()) {
            StoredListing.write(suffixes, firsts, out, workers);
          }
        };
    try {
      if (codec.overlapsLcp()) {
        workers.start(layout);
      } else {
        layout.run();
      }
      TreeWriter.write(format.lcp(), codec.layout(), codec.tree(), suffixes, out, workers);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      workers.stop();
    }
  }

  private void freeTransform() {
    if (transform != null) {
      transform.close();
    }
  }

  private void worked(long units) {
    work += units;
    long done = Math.min(size.symbols(), work / workPerSymbol);
    monitor.worked(done - reported);
    reported = done;
  }

  /** Frees the memory. */
  @Override
  public void close() {
    workers.close();
    freeTransform();
    text.close();
    workspace.close();
  }
}
