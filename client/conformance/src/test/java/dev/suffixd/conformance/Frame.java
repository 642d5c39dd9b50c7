package dev.suffixd.conformance;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** An HTTP/2 frame with its header (RFC 9113, section 4.1). */
record Frame(byte[] bytes) {
  private static final int HEADER_BYTES = 9;
  private static final int DATA = 0;
  private static final int HEADERS = 1;
  private static final int RST_STREAM = 3;
  private static final int END_STREAM = 1;

  static Frame read(InputStream stream) throws IOException {
    DataInputStream in = new DataInputStream(stream);
    byte[] header = new byte[HEADER_BYTES];
    in.readFully(header);
    int length = ByteBuffer.wrap(header).getInt() >>> Byte.SIZE;
    byte[] bytes = Arrays.copyOf(header, HEADER_BYTES + length);
    in.readFully(bytes, HEADER_BYTES, length);
    return new Frame(bytes);
  }

  /** Returns the stream's id, or 0 for the connection. */
  int stream() {
    return ByteBuffer.wrap(bytes).getInt(5);
  }

  boolean isHeaders() {
    return bytes[3] == HEADERS;
  }

  boolean isReset() {
    return bytes[3] == RST_STREAM;
  }

  boolean isTrailers() {
    return isHeaders() && (bytes[4] & END_STREAM) != 0;
  }

  /** Returns how many bytes of messages it carries. */
  int dataBytes() {
    return bytes[3] == DATA ? bytes.length - HEADER_BYTES : 0;
  }
}
