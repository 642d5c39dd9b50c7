package dev.suffixd.shard;

import static dev.suffixd.succinct.LittleEndian.LONG;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.shard.documents.Labels;
import dev.suffixd.shard.documents.NameTable;
import dev.suffixd.shard.file.Envelope;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.fm.FmIndexWriter;
import dev.suffixd.shard.sort.ByteText;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.shard.sort.SuffixSorter;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.shard.tree.TreeWriter;
import dev.suffixd.succinct.EliasFano;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.nio.channels.WritableByteChannel;
import java.util.Arrays;
import java.util.UUID;

/**
 * Builds one shard on one thread, in time linear in its text and within {@link ShardFormat#memory}.
 * The same documents always give the same sections.
 */
public final class ShardBuilder implements AutoCloseable {
  private static final int WORK_PER_SYMBOL = SuffixSorter.WORK_PER_SYMBOL + 2;
  private static final int CHUNK = 64 << 10;

  private final Workspace workspace = new Workspace();
  private final ShardHeader header;
  private final Monitor monitor;
  private final ByteText text;
  private final EliasFano.Builder starts;
  private final EliasFano.Builder ids;
  private final Labels.Builder labels;
  private final NameTable.Builder names;
  private final MemorySegment digests;
  private final byte[] chunk;
  private long work;
  private long reported;

  /**
   * Makes room for exactly the documents and symbols of {@code size}.
   *
   * @param lastId no document's id is larger
   * @param monitor hears of {@code size.symbols()} units in all, spread over the build's time
   */
  public ShardBuilder(ShardFormat format, ShardSize size, long lastId, Monitor monitor) {
    if (size.documents() < 1 || size.rows() > ShardSize.MAX_ROWS) {
      throw new IllegalArgumentException("no shard can have " + size);
    }
    int documents = (int) size.documents();
    this.header = new ShardHeader(size, format);
    this.monitor = monitor;
    this.chunk = new byte[(int) Math.min(CHUNK, size.symbols())];
    try {
      this.text = new ByteText(documents, (int) size.rows(), workspace);
      this.starts = EliasFano.builder(documents + 1L, size.rows(), workspace);
      this.ids = EliasFano.builder(documents, lastId, workspace);
      this.labels = new Labels.Builder(documents, size.labelBytes(), workspace);
      this.names = new NameTable.Builder(documents, workspace);
      this.digests = workspace.allocate(documents * DocumentTable.DIGEST_BYTES);
    } catch (OutOfMemoryError e) {
      workspace.close();
      throw e;
    }
  }

  /** Appends the next document in id order, reading exactly its length from {@code symbols}. */
  public void add(DocumentInfo document, InputStream symbols) throws IOException {
    int ordinal = text.documents();
    DocumentName name = DocumentName.of(document.name());
    starts.add(text.length());
    ids.add(document.id());
    labels.add(name.utf8(), document.source().getBytes(UTF_8), document.metadata().getBytes(UTF_8));
    names.add(ordinal, name.hash());
    digests.set(LONG, ordinal * DocumentTable.DIGEST_BYTES, document.digest().high());
    digests.set(LONG, ordinal * DocumentTable.DIGEST_BYTES + Long.BYTES, document.digest().low());
    for (int left = document.length(); left > 0; ) {
      int count = symbols.read(chunk, 0, Math.min(left, chunk.length));
      if (count <= 0) {
        throw new EOFException("the text of " + document.name() + " ends early");
      }
      text.append(chunk, count);
      worked(count);
      left -= count;
    }
    text.terminate();
  }

  /** Indexes the documents and writes the file. Returns its size. */
  public long write(WritableByteChannel file, UUID id) throws IOException {
    if (text.length() != header.size().rows()) {
      throw new IllegalStateException("the documents do not add up to " + header.size());
    }
    starts.add(text.length());
    SectionWriter out = new SectionWriter(file, Envelope.Kind.SHARD, id);
    out.add(ShardHeader.SECTION, header.bytes());
    out.add(DocumentTable.STARTS, starts.build().segment());
    out.add(DocumentTable.IDS, ids.build().segment());
    out.add(DocumentTable.LABELS, labels.build());
    out.add(DocumentTable.NAMES, names.build());
    out.add(DocumentTable.DIGESTS, digests);
    writeLines(out);
    ByteText.Coded coded = text.code();
    Ints sorted = SuffixSorter.sort(coded.codes(), coded.symbols().length, workspace, this::worked);
    FmIndexWriter.write(text, coded, sorted, out, this::worked);
    long[] symbols = Arrays.stream(coded.symbols()).mapToLong(stored -> stored - 1L).toArray();
    TreeWriter.write(
        header.format(),
        header.format().tree().kind(),
        new SortedSuffixes(
            coded.codes(), symbols.length, code -> symbols[code], text.documents(), sorted),
        out,
        this::worked);
    monitor.worked(header.size().symbols() - reported);
    return out.finish();
  }

  private void writeLines(SectionWriter out) throws IOException {
    try (Workspace lines = new Workspace()) {
      int count = text.frequency('\n');
      EliasFano.Builder lineFeeds = EliasFano.builder(count, text.length(), lines);
      for (int position = -1; count > 0; count--) {
        position = text.next((byte) '\n', position + 1);
        lineFeeds.add(position);
      }
      out.add(DocumentTable.LINES, lineFeeds.build().segment());
    }
  }

  private void worked(long units) {
    work += units;
    long done = Math.min(header.size().symbols(), work / WORK_PER_SYMBOL);
    monitor.worked(done - reported);
    reported = done;
  }

  /** Frees the memory. */
  @Override
  public void close() {
    workspace.close();
  }
}
