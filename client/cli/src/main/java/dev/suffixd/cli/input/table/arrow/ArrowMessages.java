package dev.suffixd.cli.input.table.arrow;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.flatbuffers.Table;
import dev.suffixd.cli.input.options.RecordLimit;
import dev.suffixd.cli.input.stream.FileRange;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.arrow.flatbuf.Block;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.Schema;
import org.jspecify.annotations.Nullable;

/** The messages of Arrow IPC: those that a file's footer lists, or those of streams, in order. */
final class ArrowMessages {
  /** What the file format starts and ends with. */
  static final String FILE_MARK = "ARROW1";

  private static final int CONTINUATION = -1;

  /** A message, and the bytes that it describes. */
  record Next(Message message, FileRange body) {
    /** Fills an empty FlatBuffers table of the message's type with this message's header. */
    <T extends Table> T header(T empty) throws IOException {
      if (message.header(empty) == null) {
        throw new IOException("a message is empty");
      }
      return empty;
    }
  }

  private final FileRange file;
  private final @Nullable Footer footer;
  private int blocksRead;
  private boolean inStream;
  private long start;
  private long end;

  ArrowMessages(FileRange file) throws IOException {
    this.file = file;
    this.footer = hasMarkAt(0) ? readFooter() : null;
  }

  private boolean hasMarkAt(long offset) throws IOException {
    return new String(file.bytes(offset, FILE_MARK.length()), ISO_8859_1).equals(FILE_MARK);
  }

  private Footer readFooter() throws IOException {
    long mark = file.length() - FILE_MARK.length();
    if (mark == 0 || !hasMarkAt(mark)) {
      throw new EOFException("it is cut short");
    }
    long length = file.number(mark - Integer.BYTES, Integer.BYTES);
    Footer read = Footer.getRootAsFooter(metadata(mark - Integer.BYTES - length, length));
    if (read.schema() == null) {
      throw new IOException("it has no schema");
    }
    return read;
  }

  /** Returns a file's schema. A stream has its schema in its first message. */
  @Nullable Schema schemaInFooter() {
    return footer == null ? null : footer.schema();
  }

  /** Returns the next message, or null after the last. */
  @Nullable Next next() throws IOException {
    if (footer == null) {
      return nextOfStream();
    }
    int dictionaries = footer.dictionariesLength();
    if (blocksRead == dictionaries + footer.recordBatchesLength()) {
      return null;
    }
    Block block =
        blocksRead < dictionaries
            ? footer.dictionaries(blocksRead)
            : footer.recordBatches(blocksRead - dictionaries);
    blocksRead++;
    Next next = read(block.offset());
    if (next == null) {
      throw new IOException("a batch is missing");
    }
    return next;
  }

  /**
   * Streams may be concatenated. Each must have its end marker, or else truncation between batches
   * would go undetected.
   */
  private @Nullable Next nextOfStream() throws IOException {
    while (end < file.length()) {
      Next next = read(end);
      if (!inStream && (next == null || next.message().headerType() != MessageHeader.Schema)) {
        throw new IOException("a stream does not start with its schema");
      }
      inStream = next != null;
      if (inStream) {
        return next;
      }
    }
    if (inStream) {
      throw new EOFException("it is cut short: the stream has no end marker");
    }
    return null;
  }

  /** Reads a message, or gives null for an end marker. */
  private @Nullable Next read(long offset) throws IOException {
    start = offset;
    // Before version 0.15, there was no continuation mark.
    long at = offset + (file.number(offset, Integer.BYTES) == CONTINUATION ? Integer.BYTES : 0);
    long length = file.number(at, Integer.BYTES);
    end = at + Integer.BYTES;
    if (length == 0) {
      return null;
    }
    Message message = Message.getRootAsMessage(metadata(end, length));
    FileRange body = file.part(end + length, message.bodyLength());
    end += length + body.length();
    return new Next(message, body);
  }

  private ByteBuffer metadata(long offset, long length) throws IOException {
    if (file.part(offset, length).length() > RecordLimit.BYTES) {
      throw new IOException(RecordLimit.exceededBy("its metadata"));
    }
    return ByteBuffer.wrap(file.bytes(offset, (int) length));
  }

  /** Returns the fraction of the file that is read, given the fraction of the latest message. */
  double shareRead(double ofMessage) {
    return (start + ofMessage * (end - start)) / file.length();
  }
}
