package dev.suffixd.shard;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;

/**
 * The section that says what a shard holds.
 *
 * <pre>
 * header = documents(8) symbols(8) labelBytes(8) layout    the layout's name in ASCII capitals
 * </pre>
 */
record ShardHeader(ShardSize size, Layout layout) {
  static final String SECTION = "header";

  static ShardHeader read(MemorySegment section) {
    ByteBuffer in = section.asByteBuffer().order(LITTLE_ENDIAN);
    ShardSize size = new ShardSize(in.getLong(), in.getLong(), in.getLong());
    return new ShardHeader(size, Layout.valueOf(US_ASCII.decode(in).toString()));
  }

  MemorySegment bytes() {
    byte[] name = layout.name().getBytes(US_ASCII);
    ByteBuffer out = ByteBuffer.allocate(3 * Long.BYTES + name.length).order(LITTLE_ENDIAN);
    out.putLong(size.documents()).putLong(size.symbols()).putLong(size.labelBytes()).put(name);
    return MemorySegment.ofArray(out.array());
  }
}
