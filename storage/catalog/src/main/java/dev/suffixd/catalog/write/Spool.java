package dev.suffixd.catalog.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.store.DataFolder;
import dev.suffixd.shard.ShardSize;
import dev.suffixd.shard.documents.Digest;
import dev.suffixd.shard.documents.DocumentInfo;
import dev.suffixd.shard.documents.DocumentName;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A write's documents on disk: their texts end to end in one file, and all else in another. */
final class Spool implements AutoCloseable {
  private static final List<Kind> KINDS = List.of(Kind.values());
  private static final List<Put.Mode> MODES = List.of(Put.Mode.values());

  /** What an entry does. A delete has only its put's name. */
  enum Kind {
    PUT,
    DELETE,
    DELETE_IF_THERE
  }

  /** Where a document is: its number in the write, and its offset in each file. */
  record Place(int number, long entry, long text) {
    static final Place START = new Place(0, 0, 0);
  }

  /** A spooled document. */
  record Entry(Place place, Kind kind, Put put, ShardSize size, Digest digest) {
    DocumentInfo withId(long id) {
      return new DocumentInfo(
          id, put.name(), put.source(), put.metadata(), (int) size.symbols(), digest);
    }
  }

  private final int width;
  private final ScratchFile entries;
  private final ScratchFile texts;
  private final SeenNames names;
  private final MessageDigest hasher = Digest.hasher();
  private final MessageDigest changes = Digest.hasher();
  private Kind kind = Kind.PUT;
  private @Nullable Put current;
  private long currentStart;
  private int count;
  private ShardSize puts = ShardSize.EMPTY;

  /** Takes symbols of {@code width} bytes. */
  Spool(DataFolder folder, int width) throws IOException {
    this.width = width;
    this.entries = new ScratchFile(folder.scratchFile());
    try {
      this.texts = new ScratchFile(folder.scratchFile());
    } catch (IOException e) {
      entries.close();
      throw e;
    }
    this.names = new SeenNames();
  }

  /** Starts an entry, whose name must be new to the write. */
  void start(Kind kind, Put put) throws IOException {
    finish();
    this.kind = kind;
    long earlier = names.putIfAbsent(DocumentName.of(put.name()).hash(), entries.size());
    if (earlier >= 0) {
      try (Reader reader = read(new Place(0, earlier, 0))) {
        throw PutChecks.duplicate(put, reader.next().put());
      }
    }
    current = put;
    currentStart = texts.size();
  }

  /** Tells whether the write names a document. */
  boolean names(DocumentName name) {
    return names.get(name.hash()) >= 0;
  }

  /** Makes a change a part of {@link #hash}. */
  void addToHash(List<String> fields) {
    changes.update((fields.size() + ";").getBytes(UTF_8));
    fields.forEach(field -> changes.update((field.length() + ":" + field).getBytes(UTF_8)));
  }

  /** Returns the hash of the finished entries, without their origins. Works only once. */
  Digest hash() {
    return Digest.of(changes);
  }

  /** Returns the document that text is appended to. */
  @Nullable Put current() {
    return kind == Kind.PUT ? current : null;
  }

  /** Returns its symbols so far. */
  long currentLength() {
    return (texts.size() - currentStart) / width;
  }

  /** Returns the size of an entry's text. */
  long bytes(Entry entry) {
    return entry.size().symbols() * width;
  }

  void append(byte[] symbols) throws IOException {
    texts.out().write(symbols);
    hasher.update(symbols);
  }

  /** Ends the current document, if there is one. */
  void finish() throws IOException {
    if (current != null) {
      DataOutputStream out = entries.out();
      long labelBytes =
          writeLabel(current.name())
              + writeLabel(current.source())
              + writeLabel(current.metadata());
      var _ = writeLabel(current.origin());
      if (kind == Kind.PUT) {
        puts = puts.plus(new ShardSize(1, currentLength(), labelBytes));
      }
      Digest digest = Digest.of(hasher);
      out.writeByte(MODES.indexOf(current.mode()));
      out.writeBoolean(current.whole());
      out.writeByte(KINDS.indexOf(kind));
      addToHash(
          List.of(
              kind + " " + current.mode() + " " + current.whole(),
              digest.high() + " " + digest.low(),
              current.name(),
              current.source(),
              current.metadata()));
      out.writeLong(currentLength());
      out.writeLong(digest.high());
      out.writeLong(digest.low());
      count = Math.incrementExact(count);
      current = null;
    }
  }

  private long writeLabel(String label) throws IOException {
    byte[] bytes = label.getBytes(UTF_8);
    entries.out().writeInt(bytes.length);
    entries.out().write(bytes);
    return bytes.length;
  }

  /** Returns the size of the finished puts. */
  ShardSize puts() {
    return puts;
  }

  /** Reads the finished documents from a place on. */
  Reader read(Place from) throws IOException {
    return new Reader(from);
  }

  /** Reads the texts from a place on. */
  InputStream texts(Place from) throws IOException {
    return texts.read(from.text());
  }

  @Override
  public void close() throws IOException {
    try (entries;
        texts) {
      names.close();
    }
  }

  /** Reads entries in order. */
  final class Reader implements AutoCloseable {
    private final DataInputStream in;
    private Place place;
    private long labelBytes;

    private Reader(Place from) throws IOException {
      this.in = entries.read(from.entry());
      this.place = from;
    }

    boolean hasNext() {
      return place.number() < count;
    }

    Entry next() throws IOException {
      labelBytes = 0;
      String name = label();
      String source = label();
      String metadata = label();
      long stored = labelBytes;
      String origin = label();
      Put put = new Put(name, source, metadata, MODES.get(in.readByte()), origin, in.readBoolean());
      Kind kind = KINDS.get(in.readByte());
      ShardSize size = new ShardSize(1, in.readLong(), stored);
      Entry entry = new Entry(place, kind, put, size, new Digest(in.readLong(), in.readLong()));
      long bytes = labelBytes + 4 * Integer.BYTES + 3 + 3 * Long.BYTES;
      place = new Place(place.number() + 1, place.entry() + bytes, place.text() + bytes(entry));
      return entry;
    }

    private String label() throws IOException {
      byte[] bytes = new byte[in.readInt()];
      in.readFully(bytes);
      labelBytes += bytes.length;
      return new String(bytes, UTF_8);
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
