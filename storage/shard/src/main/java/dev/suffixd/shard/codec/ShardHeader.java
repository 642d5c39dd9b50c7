package dev.suffixd.shard.codec;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.ShardSize;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The section that says what a shard holds, and how to read it.
 *
 * <pre>
 * header = documents(8) symbols(8) labelBytes(8) format "\n" codec "\n" parameters    text in ASCII
 * format = what {@link ShardFormat#encode} gives
 * </pre>
 *
 * @param codec the codec's name. In a file of format 1 the header ends before it, and it is empty.
 * @param parameterText is parsed only by a reader that knows the codec
 */
public record ShardHeader(ShardSize size, String formatText, String codec, String parameterText) {
  /** The name of its section. */
  public static final String SECTION = "header";

  /** Returns the header of a shard that a codec writes. */
  public static ShardHeader of(ShardSize size, WritingCodec codec) {
    return new ShardHeader(
        size, codec.format().encode(), codec.name(), codec.parameters().encode());
  }

  /** Reads what {@link #bytes} gives. */
  public static ShardHeader read(MemorySegment section) {
    ByteBuffer in = ByteBuffer.wrap(section.toArray(JAVA_BYTE)).order(ByteOrder.LITTLE_ENDIAN);
    ShardSize size = new ShardSize(in.getLong(), in.getLong(), in.getLong());
    String[] lines = US_ASCII.decode(in).toString().split("\n", 3);
    return lines.length < 3
        ? new ShardHeader(size, lines[0], "", "")
        : new ShardHeader(size, lines[0], lines[1], lines[2]);
  }

  /** Parses the format. Throws {@link IllegalArgumentException} if it is invalid. */
  public ShardFormat format() {
    return ShardFormat.decode(formatText);
  }

  /** Parses the parameters. Throws {@link IllegalArgumentException} if they are invalid. */
  public Parameters parameters() {
    return Parameters.decode(parameterText);
  }

  /** Returns the section's content. */
  public MemorySegment bytes() {
    byte[] text = String.join("\n", formatText, codec, parameterText).getBytes(US_ASCII);
    ByteBuffer out =
        ByteBuffer.allocate(3 * Long.BYTES + text.length).order(ByteOrder.LITTLE_ENDIAN);
    out.putLong(size.documents()).putLong(size.symbols()).putLong(size.labelBytes()).put(text);
    return MemorySegment.ofArray(out.array());
  }
}
