package dev.suffixd.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import jdk.net.ExtendedSocketOptions;

/**
 * A connection to a launcher. It carries fields that each end in a zero byte, which is the one byte
 * that no argument can hold. One thread reads, one writes, and any may close.
 */
final class FieldSocket implements AutoCloseable {
  private final Socket socket;
  private final InputStream in;
  private final OutputStream out;
  private final ByteArrayOutputStream partial = new ByteArrayOutputStream();

  FieldSocket(Socket socket) throws IOException {
    this.socket = socket;
    socket.setTcpNoDelay(true);
    this.in = new BufferedInputStream(socket.getInputStream());
    this.out = socket.getOutputStream();
  }

  /** Sets how long a read may wait; zero for no limit. */
  void setTimeout(Duration timeout) throws IOException {
    socket.setSoTimeout(Math.toIntExact(timeout.toMillis()));
  }

  /**
   * Bash writes a line at a time, and its system holds each back until the one before is
   * acknowledged. A delayed acknowledgement would add 40 ms to a command that has a line feed.
   */
  void acknowledgePromptly() throws IOException {
    if (socket.supportedOptions().contains(ExtendedSocketOptions.TCP_QUICKACK)) {
      socket.setOption(ExtendedSocketOptions.TCP_QUICKACK, true);
    }
  }

  /** Reads as many bytes as a secret's field has, and returns whether they are that field. */
  boolean readSecret(String secret) throws IOException {
    byte[] field = (secret + '\0').getBytes(UTF_8);
    return MessageDigest.isEqual(field, in.readNBytes(field.length));
  }

  /**
   * Reads a field, and decodes it as a JVM decodes its arguments.
   *
   * @throws SocketTimeoutException at the timeout, after which reading can go on
   */
  String read() throws IOException {
    for (int next = in.read(); next != 0; next = in.read()) {
      if (next < 0) {
        throw new EOFException("the launcher has left");
      }
      partial.write(next);
    }
    String field = partial.toString(UTF_8);
    partial.reset();
    return field;
  }

  /** Reads a count, and that many fields. */
  List<String> readList() throws IOException {
    List<String> fields = new ArrayList<>();
    try {
      for (int left = Integer.parseInt(read()); left > 0; left--) {
        fields.add(read());
      }
    } catch (NumberFormatException e) {
      throw new IOException("a list has no count", e);
    }
    return fields;
  }

  /** Waits until the other end closes the connection. */
  void awaitEnd() throws IOException {
    in.transferTo(OutputStream.nullOutputStream());
  }

  /** Writes a field, without any zero bytes that it holds. */
  void write(byte[] field) throws IOException {
    byte[] ended = new byte[field.length + 1];
    int length = 0;
    for (byte each : field) {
      if (each != 0) {
        ended[length++] = each;
      }
    }
    out.write(ended, 0, length + 1);
  }

  /** Writes bytes as they are. */
  void writeRaw(byte[] bytes, int offset, int length) throws IOException {
    out.write(bytes, offset, length);
  }

  /** Ends the writing. Unlike a closed socket, this one waits for a slow reader without limit. */
  void finish() throws IOException {
    socket.shutdownOutput();
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      // The descriptor is released all the same.
    }
  }
}
