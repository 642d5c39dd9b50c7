package dev.suffixd.shard.codec;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.ShardSize;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The section that says what a shard holds.
 *
 * <pre>
 * header = documents(8) symbols(8) labelBytes(8) format
 * format = what {@link ShardFormat#encode} gives
 * </pre>
 */
public record ShardHeader(ShardSize size, ShardFormat format) {
  public static final String SECTION = "header";

  public static ShardHeader read(MemorySegment section) {
    ByteBuffer in = ByteBuffer.wrap(section.toArray(JAVA_BYTE)).order(ByteOrder.LITTLE_ENDIAN);
    ShardSize size = new ShardSize(in.getLong(), in.getLong(), in.getLong());
    return new ShardHeader(size, ShardFormat.decode(US_ASCII.decode(in).toString()));
  }

  public MemorySegment bytes() {
    byte[] names = format.encode().getBytes(US_ASCII);
    ByteBuffer out =
        ByteBuffer.allocate(3 * Long.BYTES + names.length).order(ByteOrder.LITTLE_ENDIAN);
    out.putLong(size.documents()).putLong(size.symbols()).putLong(size.labelBytes()).put(names);
    return MemorySegment.ofArray(out.array());
  }
}
