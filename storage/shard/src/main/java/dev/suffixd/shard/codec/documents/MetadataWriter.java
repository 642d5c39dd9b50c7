package dev.suffixd.shard.codec.documents;

import static dev.suffixd.succinct.LittleEndian.LONG;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.documents.Digest;
import dev.suffixd.shard.documents.Metadata;
import dev.suffixd.shard.esa.LongStack;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.succinct.EliasFano;
import dev.suffixd.succinct.PackedArray;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Builds what {@link StoredMetadata} reads, from a shard's labels. */
public final class MetadataWriter {
  /** About the bytes that a build takes for a byte of labels, if half of the values are unique. */
  public static final int MEMORY_PER_BYTE = 3;

  private static final int KEPT_KEYS = 1 << 10;

  private final int documents;
  private final Arena arena;
  private final BatchedMonitor progress;
  private final TermTable table;
  private final Map<String, Digest> keys = new HashMap<>();

  /** Each document's terms, one document after another, and where each one's list starts. */
  private final LongStack entries;

  private final LongStack lists;

  /**
   * For each term, its last document in the high half and the number of its documents in the low.
   */
  private final LongStack uses;

  private MetadataWriter(int documents, Arena arena, Monitor monitor) {
    this.documents = documents;
    this.arena = arena;
    this.progress = new BatchedMonitor(monitor);
    this.table = new TermTable(arena);
    this.entries = new LongStack(arena);
    this.lists = new LongStack(arena);
    this.uses = new LongStack(arena);
  }

  /** Writes the section. */
  public static void write(Labels labels, int documents, SectionWriter out, Monitor monitor)
      throws IOException {
    try (Workspace workspace = new Workspace()) {
      List<MemorySegment> parts = new MetadataWriter(documents, workspace, monitor).parts(labels);
      out.add(StoredMetadata.SECTION, parts.size(), parts::get);
    }
  }

  /** Builds the index in memory, for a shard of release 0.1.0. */
  static StoredMetadata inMemory(Labels labels, int documents) {
    try (Workspace workspace = new Workspace()) {
      List<MemorySegment> parts =
          new MetadataWriter(documents, workspace, Monitor.NONE).parts(labels);
      MemorySegment whole =
          Arena.ofAuto()
              .allocate(parts.stream().mapToLong(MemorySegment::byteSize).sum(), Long.BYTES);
      MemorySegment rest = whole;
      for (MemorySegment part : parts) {
        rest = rest.copyFrom(part).asSlice(part.byteSize());
      }
      return new StoredMetadata(whole);
    }
  }

  private List<MemorySegment> parts(Labels labels) {
    for (int document = 0; document < documents; document++) {
      lists.push(entries.size());
      Metadata.visitTerms(
          new String(labels.get(document, Labels.SOURCE), UTF_8),
          new String(labels.get(document, Labels.METADATA), UTF_8),
          progress,
          (key, term, _) -> add(key, term));
    }
    lists.push(entries.size());
    Ints sorted = table.sort(progress);
    List<MemorySegment> parts = new ArrayList<>(dictionary(sorted));
    parts.addAll(postings(sorted));
    return parts;
  }

  private void add(String key, byte[] term) {
    if (keys.size() == KEPT_KEYS) {
      keys.clear();
    }
    int number = table.add(keys.computeIfAbsent(key, _ -> Digest.of(key.getBytes(UTF_8))), term);
    if (number == uses.size()) {
      uses.push(0);
    }
    if (uses.get(number) >>> Integer.SIZE != lists.size()) {
      uses.set(number, (lists.size() << Integer.SIZE) + (int) uses.get(number) + 1);
      entries.push(number);
    }
  }

  private boolean startsKey(Ints sorted, int rank) {
    return rank == 0 || !table.key(sorted.get(rank)).equals(table.key(sorted.get(rank - 1)));
  }

  private List<MemorySegment> dictionary(Ints sorted) {
    int size = sorted.length();
    long count = IntStream.range(0, size).filter(rank -> startsKey(sorted, rank)).count();
    MemorySegment head = arena.allocate(StoredMetadata.HEADER + count * StoredMetadata.KEY_BYTES);
    MemorySegment bytes = arena.allocate(LONG, Math.ceilDiv(table.bytes(), Long.BYTES));
    head.set(LONG, 0, count);
    head.set(LONG, Long.BYTES, bytes.byteSize());
    EliasFano.Builder firsts = EliasFano.builder(count + 1, size, arena);
    EliasFano.Builder offsets = EliasFano.builder(size + 1L, table.bytes(), arena);
    long offset = 0;
    long keyAt = StoredMetadata.HEADER;
    for (int rank = 0; rank < size; rank++) {
      if (startsKey(sorted, rank)) {
        Digest key = table.key(sorted.get(rank));
        head.set(LONG, keyAt, key.high());
        head.set(LONG, keyAt + Long.BYTES, key.low());
        keyAt += StoredMetadata.KEY_BYTES;
        firsts.add(rank);
      }
      byte[] term = table.term(sorted.get(rank));
      MemorySegment.copy(term, 0, bytes, JAVA_BYTE, offset, term.length);
      offsets.add(offset);
      offset += term.length;
      progress.alive();
    }
    firsts.add(size);
    offsets.add(offset);
    return List.of(head, bytes, firsts.build().segment(), offsets.build().segment());
  }

  private List<MemorySegment> postings(Ints sorted) {
    int size = sorted.length();
    Ints ranks = Ints.allocate(size, arena);
    EliasFano.Builder starts = EliasFano.builder(size + 1L, entries.size(), arena);
    long start = 0;
    for (int rank = 0; rank < size; rank++) {
      int number = sorted.get(rank);
      int count = (int) uses.get(number);
      ranks.set(number, rank);
      starts.add(start);
      uses.set(number, start); // From here on: where its next document goes.
      start += count;
    }
    starts.add(start);
    PackedArray.Builder holders = PackedArray.builder(entries.size(), documents - 1L, arena);
    PackedArray.Builder terms = PackedArray.builder(entries.size(), size - 1L, arena);
    EliasFano.Builder firsts = EliasFano.builder(documents + 1L, entries.size(), arena);
    for (int document = 0; document < documents; document++) {
      firsts.add(lists.get(document));
      for (long at = lists.get(document); at < lists.get(document + 1L); at++) {
        int number = (int) entries.get(at);
        terms.set(at, ranks.get(number));
        holders.set(uses.get(number), document);
        uses.set(number, uses.get(number) + 1);
        progress.alive();
      }
    }
    firsts.add(entries.size());
    return List.of(
        starts.build().segment(),
        holders.build().segment(),
        firsts.build().segment(),
        terms.build().segment());
  }
}
