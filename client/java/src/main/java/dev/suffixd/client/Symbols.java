package dev.suffixd.client;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** An immutable string of symbols: a pattern, or text from an index. */
public final class Symbols {
  private final ByteString bytes;

  Symbols(ByteString bytes) {
    this.bytes = bytes;
  }

  /**
   * Returns the UTF-8 bytes of a text.
   *
   * @throws IllegalArgumentException if it has half a surrogate pair, which UTF-8 cannot hold
   */
  public static Symbols of(String text) {
    return new Symbols(ByteString.copyFromUtf8(Wire.wellFormed(text)));
  }

  /** Returns a copy of any bytes. */
  public static Symbols of(byte[] bytes) {
    return new Symbols(ByteString.copyFrom(bytes));
  }

  public int length() {
    return bytes.size();
  }

  /** Returns whether the symbols are valid UTF-8. */
  public boolean isText() {
    return bytes.isValidUtf8();
  }

  /** Returns the symbols {@code [start, end)}. */
  public Symbols slice(int start, int end) {
    return new Symbols(bytes.substring(start, end));
  }

  public byte[] toBytes() {
    return bytes.toByteArray();
  }

  public void writeTo(OutputStream out) throws IOException {
    bytes.writeTo(out);
  }

  /** Decodes the symbols as UTF-8, with U+FFFD where they are not. */
  @Override
  public String toString() {
    return bytes.toStringUtf8();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Symbols that && bytes.equals(that.bytes);
  }

  @Override
  public int hashCode() {
    return bytes.hashCode();
  }

  ByteString bytes() {
    return bytes;
  }
}
