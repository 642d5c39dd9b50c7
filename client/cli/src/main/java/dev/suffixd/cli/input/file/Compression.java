package dev.suffixd.cli.input.file;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.suffixd.cli.input.options.RecordLimit;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.stream.BlockStream;
import dev.suffixd.cli.input.stream.LookaheadStream;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/** The compressed formats, each with its first bytes in hex and its file extensions. */
public enum Compression {
  GZIP("1f8b08", "gz gzip bgz bgzf tgz"),
  // A frame, or a skippable frame as parallel compressors write first.
  ZSTD("28b52ffd|5.2a4d18", "zst zstd"),
  // A frame, or the legacy format, which is refused.
  LZ4("04224d18|02214c18", "lz4"),
  XZ("fd377a585a00", "xz"),
  // "BZh", a level, and the mark of a block or of the end.
  BZIP2("425a683[1-9](314159265359|177245385090)", "bz2 bzip2");

  private static final int MAGIC_BYTES = 10;
  private static final int SKIPPABLE_FRAME = 0x184D2A50;
  private static final int LZ4_FRAME = 0x184D2204;
  private static final int LOOK_AHEAD = 1 << 20;

  private final Pattern magic;
  private final String extensions;

  Compression(String magic, String extensions) {
    this.magic = Pattern.compile(magic);
    this.extensions = " " + extensions + " ";
  }

  /** Returns the format that a lower-case extension stands for, if any. */
  static @Nullable Compression named(String extension) {
    for (Compression compression : values()) {
      if (compression.extensions.contains(" " + extension + " ")) {
        return compression;
      }
    }
    return null;
  }

  /**
   * Detects the format from the first bytes. The name is used only for a file of a few bytes, and
   * for LZ4.
   */
  public static @Nullable Compression of(LookaheadStream in, FileName name) throws IOException {
    String head = HexFormat.of().formatHex(in.head(MAGIC_BYTES));
    if (isLz4Frame(in)) {
      return LZ4;
    }
    for (Compression compression : values()) {
      boolean stump =
          compression == name.compression()
              && head.length() < 2 * MAGIC_BYTES
              && head.startsWith(compression.magic.pattern().substring(0, 2));
      if (stump || compression.magic.matcher(head).lookingAt()) {
        return compression;
      }
    }
    // Hadoop's framing and bare LZ4 blocks have no magic number, and must not be read as
    // uncompressed content.
    return name.compression() == LZ4 && !head.isEmpty() ? LZ4 : null;
  }

  /** Looks past the skippable frames, which LZ4 shares with zstd. */
  private static boolean isLz4Frame(LookaheadStream in) throws IOException {
    long at = 0;
    while (at < LOOK_AHEAD && (littleEndian(in, (int) at) & ~0xF) == SKIPPABLE_FRAME) {
      at += 8 + Integer.toUnsignedLong(littleEndian(in, (int) at + 4));
    }
    return at < LOOK_AHEAD && littleEndian(in, (int) at) == LZ4_FRAME;
  }

  private static int littleEndian(LookaheadStream in, int at) throws IOException {
    return in.peek(at) | in.peek(at + 1) << 8 | in.peek(at + 2) << 16 | in.peek(at + 3) << 24;
  }

  /** Returns the content of all members. Reading throws {@link InputException} at any damage. */
  InputStream decompress(LookaheadStream in, String name) {
    InputStream decoder;
    try {
      if (this == LZ4 && in.has(Integer.BYTES) && !isLz4Frame(in)) {
        throw new InputException(
            name
                + ": not LZ4 frames, but perhaps the legacy format or Hadoop's; decompress it"
                + " first (lz4 -d reads the legacy format)");
      }
      decoder = decoder(new BufferedInputStream(in, 1 << 16));
    } catch (IOException | RuntimeException e) {
      throw damaged(name, e);
    }
    return new BlockStream() {
      @Override
      public int readBlock(byte[] into, int offset, int length) {
        try {
          return decoder.read(into, offset, length);
        } catch (IOException | RuntimeException e) {
          throw damaged(name, e);
        }
      }

      @Override
      public void close() throws IOException {
        decoder.close();
      }
    };
  }

  /** Returns the library's stream, which reports damage in its own ways. */
  public InputStream decoder(InputStream in) throws IOException {
    return Decoders.open(this, in);
  }

  private InputException damaged(String name, Exception cause) {
    if (cause instanceof InputException unreadable) {
      return unreadable;
    }
    if (this == XZ && Decoders.lacksMemory(cause)) {
      return new InputException(
          name + ": its xz dictionary is larger than half of Java's heap; " + RecordLimit.RAISE,
          cause);
    }
    String reason = cause instanceof EOFException ? "it ends early" : InputException.reason(cause);
    return new InputException(
        "%s: the %s data is cut short or damaged (%s); get a whole copy of the file"
            .formatted(name, name().toLowerCase(Locale.ROOT), reason),
        cause);
  }

  /** A class of its own, so that the libraries load only once a compressed file is met. */
  private static final class Decoders {
    static boolean lacksMemory(Exception failure) {
      return failure instanceof MemoryLimitException;
    }

    static InputStream open(Compression compression, InputStream in) throws IOException {
      return switch (compression) {
        case GZIP -> new GzipStream(in);
        // lz4-java cannot read linked blocks.
        case LZ4 -> new BufferedInputStream(new FramedLZ4CompressorInputStream(in, true), 1 << 16);
        case ZSTD -> new ZstdInputStreamNoFinalizer(in).setLongMax(31);
        case XZ ->
            new XZInputStream(
                in, Math.clamp(Runtime.getRuntime().maxMemory() / 2 / 1024, 1, Integer.MAX_VALUE));
        case BZIP2 -> new BZip2CompressorInputStream(in, true);
      };
    }
  }
}
