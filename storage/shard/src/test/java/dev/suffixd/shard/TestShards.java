package dev.suffixd.shard;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.suffixd.shard.build.ShardBuilder;
import dev.suffixd.shard.codec.WritingCodec;
import dev.suffixd.shard.documents.Digest;
import dev.suffixd.shard.documents.DocumentInfo;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.file.ChunkChecks.Budget;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.shard.read.Codecs;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.testing.Texts;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Writes shard files whose labels follow from each document's ordinal. */
public final class TestShards {
  static final UUID ID = new UUID(1, 2);
  static final Budget UNLIMITED = new Budget(Long.MAX_VALUE, Long.MAX_VALUE);
  private static final long FIRST_ID = 5_000_000_000L;

  private TestShards() {}

  public static final ShardFormat PLAIN =
      ShardFormat.of(Alphabet.BYTES, Layout.BALANCED, Tree.NONE, null);

  /** Returns the layout {@code words} with each tree and encoding, and differing delimiters. */
  static Stream<ShardFormat> words() {
    return Stream.of(
        ShardFormat.of(Alphabet.BYTES, Layout.WORDS, Tree.NONE, null),
        ShardFormat.of(Alphabet.BYTES, Layout.WORDS, Tree.RMQ, Lcp.DIRECT)
            .withDelimiters(Delimiters.of("\0 A~")),
        ShardFormat.of(Alphabet.BYTES, Layout.WORDS, Tree.RMQ, Lcp.COMPACT)
            .withDelimiters(Delimiters.of("\n:b")),
        ShardFormat.of(Alphabet.BYTES, Layout.WORDS, Tree.RMQ, Lcp.DIRECT)
            .withText(TextStorage.COMPRESSED));
  }

  /** Draws texts that suit a format. */
  static Texts texts(ShardFormat format, RandomGenerator random) {
    return format.layout() == Layout.WORDS
        ? Texts.ofWords(random, format.delimiters().characters())
        : Texts.ofBytes(random);
  }

  public static DocumentInfo info(int ordinal, byte[] text) {
    return info(ordinal, text, 1);
  }

  static DocumentInfo info(int ordinal, byte[] text, int width) {
    return new DocumentInfo(
        FIRST_ID + 3L * ordinal,
        "földer/" + ordinal % 3 + "/document-" + ordinal,
        "/source/" + ordinal / 7,
        ordinal % 4 == 0 ? "" : "{\"x\": \"" + "y".repeat(ordinal * 37 % 300) + "\"}",
        text.length / width,
        Digest.of(text));
  }

  /** Returns formats that have every structure between them. */
  static Stream<ShardFormat> everyStructure() {
    return Stream.concat(
        Stream.of(
            ShardFormat.of(Alphabet.BYTES, Layout.BALANCED, null, null).withListing(true),
            ShardFormat.of(Alphabet.BYTES, Layout.BALANCED, Tree.SADAKANE, Lcp.DIRECT),
            ShardFormat.of(Alphabet.BYTES, Layout.BALANCED, Tree.FULLY_COMPRESSED_BINARY, null),
            ShardFormat.of(Alphabet.TOKENS, Layout.BALANCED, Tree.FULLY_COMPRESSED_SPARSE, null),
            ShardFormat.of(Alphabet.BYTES, Layout.SMALL, null, null),
            ShardFormat.of(Alphabet.TOKENS, Layout.SMALL, Tree.NONE, null).withText(TextStorage.ON),
            ShardFormat.of(Alphabet.BYTES, Layout.FAST, Tree.CHILD_TABLE, null),
            ShardFormat.of(Alphabet.TOKENS, Layout.FAST, null, null),
            ShardFormat.of(Alphabet.BYTES, Layout.SPARSE, null, null)),
        words());
  }

  /** Returns documents of bytes in a format's alphabet. */
  static List<byte[]> encoded(ShardFormat format, List<byte[]> documents) {
    return documents.stream()
        .map(bytes -> {
          ByteBuffer out = ByteBuffer.allocate(bytes.length * format.alphabet().width());
          for (byte symbol : bytes) {
            out.put(format.alphabet().toBytes(symbol & 255));
          }
          return out.array();
        })
        .toList();
  }

  static Path write(Path file, ShardFormat format, List<byte[]> documents) throws IOException {
    return write(file, Codecs.current(format), documents);
  }

  static Path write(Path file, WritingCodec codec, List<byte[]> documents) throws IOException {
    int width = codec.format().alphabet().width();
    ShardSize size = ShardSize.EMPTY;
    for (int i = 0; i < documents.size(); i++) {
      DocumentInfo info = info(i, documents.get(i), width);
      int labels = Texts.utf8(info.name() + info.source() + info.metadata()).length;
      size = size.plus(new ShardSize(1, info.length(), labels));
    }
    long lastId = info(documents.size() - 1, new byte[0]).id();
    try (ShardBuilder builder =
            new ShardBuilder(codec, size, FIRST_ID, lastId, new BuildThreads(1), Monitor.NONE);
        FileChannel out = FileChannel.open(file, CREATE, WRITE, TRUNCATE_EXISTING)) {
      for (int i = 0; i < documents.size(); i++) {
        builder.add(info(i, documents.get(i), width), new ByteArrayInputStream(documents.get(i)));
      }
      builder.write(out, ID);
    }
    return file;
  }

  public static Shard open(Path folder, ShardFormat format, List<byte[]> documents)
      throws IOException {
    return open(folder, Codecs.current(format), documents);
  }

  static Shard open(Path folder, WritingCodec codec, List<byte[]> documents) throws IOException {
    return open(write(Files.createTempFile(folder, "", ".shard"), codec, documents));
  }

  static Shard open(Path file) throws IOException {
    return Shard.open(file, ID, FIRST_ID);
  }

  static Ranges everything(DocumentTable documents) {
    return DocumentSet.all(documents).rangesFrom(0, Integer.MAX_VALUE, documents);
  }

  /** Opens a shard as a large one is at first: each chunk is verified when it is read. */
  public static Shard openByChunks(Path file) throws IOException {
    return Shard.open(file, ID, FIRST_ID, _ -> UNLIMITED);
  }
}
