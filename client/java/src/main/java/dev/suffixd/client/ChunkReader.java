package dev.suffixd.client;

import com.google.protobuf.ByteString;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads streams of bytes or of tokens in chunks that each fit in a message, through one buffer. */
final class ChunkReader {
  private final int chunkBytes;
  private byte @Nullable [] buffer;

  /** Takes the most bytes that a chunk may have in a message. */
  ChunkReader(int chunkBytes) {
    this.chunkBytes = chunkBytes;
  }

  /** Returns the symbols in a full chunk. A token takes up to five bytes in a message. */
  int length(boolean tokens) {
    return tokens ? chunkBytes / (Integer.BYTES + 1) : chunkBytes;
  }

  /** Returns the next chunk, which is full unless the stream has ended. */
  Symbols next(InputStream in, boolean tokens) throws IOException {
    if (buffer == null) {
      buffer = new byte[chunkBytes];
    }
    byte[] chunk = buffer;
    int width = tokens ? Integer.BYTES : 1;
    int read = in.readNBytes(chunk, 0, length(tokens) * width);
    if (read % width != 0) {
      throw new EOFException("the stream ends inside a token; give 4 bytes for each");
    }
    ByteString bytes = ByteString.copyFrom(chunk, 0, read);
    return tokens ? Symbols.ofTokenBytes(bytes) : Symbols.of(bytes);
  }
}
