package dev.suffixd.client;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable string of bytes or of tokens: a pattern, or text from an index. */
public final class Symbols {
  private enum Form {
    BYTES,
    TOKENS,
    NODE
  }

  /** A token is four bytes, the highest first. */
  private final ByteString bytes;

  private final Form form;

  private Symbols(ByteString bytes, Form form) {
    this.bytes = bytes;
    this.form = form;
  }

  /**
   * Returns the UTF-8 bytes of a text.
   *
   * @throws IllegalArgumentException if it has half a surrogate pair, which UTF-8 cannot hold
   */
  public static Symbols of(String text) {
    return of(ByteString.copyFromUtf8(Wire.wellFormed(text)));
  }

  /** Returns a copy of any bytes. */
  public static Symbols of(byte[] bytes) {
    return of(ByteString.copyFrom(bytes));
  }

  static Symbols of(ByteString bytes) {
    return new Symbols(bytes, Form.BYTES);
  }

  /** Returns a copy of token ids, which are read as unsigned. */
  public static Symbols ofTokens(int... ids) {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * ids.length);
    bytes.asIntBuffer().put(ids);
    return new Symbols(ByteString.copyFrom(bytes), Form.TOKENS);
  }

  static Symbols ofTokenBytes(ByteString bytes) {
    return new Symbols(bytes, Form.TOKENS);
  }

  static Symbols ofNode(ByteString handle) {
    return new Symbols(handle, Form.NODE);
  }

  static Symbols of(dev.suffixd.v1.Symbols message) {
    if (message.hasTokens()) {
      return ofTokens(
          IntStream.range(0, message.getTokens().getIdsCount())
              .map(message.getTokens()::getIds)
              .toArray());
    }
    return of(message.hasText() ? message.getTextBytes() : message.getData());
  }

  /**
   * Joins symbols, such as the pieces of an extract.
   *
   * @throws IllegalArgumentException unless there is at least one part, and all are bytes or all
   *     are tokens
   */
  public static Symbols join(List<Symbols> parts) {
    if (parts.stream().map(part -> part.form).distinct().count() != 1) {
      throw new IllegalArgumentException(
          "give at least one part to join, and either bytes or tokens");
    }
    return new Symbols(
        ByteString.copyFrom(parts.stream().map(part -> part.bytes).toList()), parts.get(0).form);
  }

  /** Returns the number of bytes, or of tokens. */
  public int length() {
    return bytes.size() / width();
  }

  /** Returns whether the symbols are bytes that are valid UTF-8. */
  public boolean isText() {
    return form == Form.BYTES && bytes.isValidUtf8();
  }

  public boolean isTokens() {
    return form == Form.TOKENS;
  }

  /** Returns the symbols {@code [start, end)}. */
  public Symbols slice(int start, int end) {
    return new Symbols(bytes.substring(start * width(), end * width()), form);
  }

  /** Returns the bytes; of tokens, four each, the highest first. */
  public byte[] toBytes() {
    return bytes.toByteArray();
  }

  /** Returns each symbol as an unsigned number. */
  public int[] toTokens() {
    ByteBuffer in = bytes.asReadOnlyByteBuffer();
    int[] ids = new int[length()];
    Arrays.setAll(ids, i -> isTokens() ? in.getInt() : in.get() & 255);
    return ids;
  }

  /** Writes what {@link #toBytes} gives. */
  public void writeTo(OutputStream out) throws IOException {
    bytes.writeTo(out);
  }

  /**
   * Decodes bytes as UTF-8, with U+FFFD where they are not, and gives tokens as {@code 12,7,99}.
   */
  @Override
  public String toString() {
    return isTokens()
        ? Arrays.stream(toTokens())
            .mapToObj(Integer::toUnsignedString)
            .collect(Collectors.joining(","))
        : bytes.toStringUtf8();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Symbols that && bytes.equals(that.bytes) && form == that.form;
  }

  @Override
  public int hashCode() {
    return bytes.hashCode();
  }

  /** Returns the most bytes that the symbols take in a message. */
  int wireBytes() {
    return bytes.size() + (isTokens() ? length() : 0);
  }

  /** Returns the bytes that {@link #writeField} writes. */
  int fieldSize(int field) {
    int size = form == Form.BYTES ? dataSize() : message().getSerializedSize();
    return CodedOutputStream.computeTagSize(field)
        + CodedOutputStream.computeUInt32SizeNoTag(size)
        + size;
  }

  /** Writes the {@link #message} as a field of another. */
  void writeField(int field, CodedOutputStream out) throws IOException {
    if (form == Form.BYTES) {
      out.writeTag(field, WireFormat.WIRETYPE_LENGTH_DELIMITED);
      out.writeUInt32NoTag(dataSize());
      out.writeBytes(dev.suffixd.v1.Symbols.DATA_FIELD_NUMBER, bytes);
    } else {
      out.writeMessage(field, message());
    }
  }

  private int dataSize() {
    return CodedOutputStream.computeBytesSize(dev.suffixd.v1.Symbols.DATA_FIELD_NUMBER, bytes);
  }

  dev.suffixd.v1.Symbols message() {
    dev.suffixd.v1.Symbols.Builder message = dev.suffixd.v1.Symbols.newBuilder();
    switch (form) {
      case BYTES -> message.setData(bytes);
      case NODE -> message.setNode(bytes);
      case TOKENS -> Arrays.stream(toTokens()).forEach(message.getTokensBuilder()::addIds);
    }
    return message.build();
  }

  private int width() {
    return isTokens() ? Integer.BYTES : 1;
  }
}
