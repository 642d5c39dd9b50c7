package dev.suffixd.cli.output.records;

import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import dev.suffixd.cli.input.document.Residues;
import dev.suffixd.cli.input.file.Compression;
import dev.suffixd.cli.input.file.FileName;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.client.Document;
import dev.suffixd.client.Symbols;
import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import net.jpountz.lz4.LZ4FrameOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** The format and the compression of a file of records. */
public final class RecordFile {
  public static final RecordFile JSON_LINES = new RecordFile(InputFormat.JSON, null);

  private static final int BUFFER = 1 << 16;

  private final InputFormat format;
  private final @Nullable Compression compression;

  private RecordFile(InputFormat format, @Nullable Compression compression) {
    this.format = format;
    this.compression = compression;
  }

  /** Gives documents to a writer. */
  public interface Content {
    void writeTo(Sink sink) throws IOException;
  }

  /** Takes the documents of the {@link RecordSource}, each with its content. */
  public interface Sink {
    void write(Document document, Symbols content) throws IOException;
  }

  /**
   * Chooses by the extension.
   *
   * @throws UnwritableException if it stands for nothing that can be written
   */
  public static RecordFile named(String path) {
    FileName name = FileName.of(path);
    InputFormat format = name.format();
    // These are read as gzip, but other programs expect blocks or a tar archive in them.
    boolean readOnly = name.base().matches(".*\\.(bgzf?|tgz)");
    boolean compressible = format == InputFormat.JSON || format == InputFormat.FASTA;
    if (format != null
        && !readOnly
        && (compressible || (format == InputFormat.PARQUET && name.compression() == null))) {
      return new RecordFile(format, name.compression());
    }
    throw new UnwritableException(
        "cannot tell a format to write from the name "
            + path
            + "; end it in .parquet, or in .jsonl, .ndjson, .fasta, .fa, .fna or .faa, which .gz,"
            + " .zst, .xz, .bz2 or .lz4 may follow");
  }

  /** Returns the bytes that such a file starts with. */
  public byte[] start() {
    String hex =
        switch (compression) {
          case GZIP -> "1f8b";
          case ZSTD -> "28b52ffd";
          case LZ4 -> "04224d18";
          case XZ -> "fd377a585a00";
          case BZIP2 -> "425a68";
          case null ->
              switch (format) {
                case PARQUET -> "50415231";
                case FASTA -> "3e";
                default -> "7b22";
              };
        };
    return HexFormat.of().parseHex(hex);
  }

  /**
   * Writes a whole file, and leaves the stream open. Returns the options with which {@code add}
   * reads it as the same documents.
   *
   * @throws UnwritableException if the format cannot hold a document
   */
  public List<String> write(RecordSource source, OutputStream file, Content content)
      throws IOException {
    try (OutputStream out = new BufferedOutputStream(compress(new Unclosed(file)), BUFFER)) {
      RecordWriter writer =
          switch (format) {
            case PARQUET -> new ParquetWriter(source, out);
            case FASTA -> new FastaWriter(source, out);
            default -> new JsonLinesWriter(source, out);
          };
      boolean sequences = format == InputFormat.FASTA || source.kind().isSequence();
      boolean[] gaps = {false};
      content.writeTo((document, symbols) -> {
        writer.write(document, symbols);
        gaps[0] = gaps[0] || (sequences && hasGap(symbols));
      });
      List<String> options = new ArrayList<>(writer.finish());
      if (sequences || source.kind() == TextKind.TOKENS) {
        options.addAll(List.of("--alphabet", source.kind().label()));
      }
      if (gaps[0]) {
        options.add("--keep-gaps");
      }
      return options;
    }
  }

  private static boolean hasGap(Symbols sequence) {
    for (byte symbol : sequence.toBytes()) {
      if (Residues.isGap(symbol)) {
        return true;
      }
    }
    return false;
  }

  private OutputStream compress(OutputStream out) throws IOException {
    return switch (compression) {
      case null -> out;
      case GZIP -> new GZIPOutputStream(out, BUFFER);
      case ZSTD -> new ZstdOutputStreamNoFinalizer(out).setChecksum(true);
      case LZ4 -> new LZ4FrameOutputStream(out);
      case XZ -> new XZOutputStream(out, new LZMA2Options(3));
      case BZIP2 -> new BZip2CompressorOutputStream(new BufferedOutputStream(out, BUFFER));
    };
  }

  /** Lets a compressor end its data without closing the file. */
  private static final class Unclosed extends FilterOutputStream {
    Unclosed(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
    }

    @Override
    public void close() throws IOException {
      flush();
    }
  }
}
