package dev.suffixd.shard;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The section that says what a shard holds.
 *
 * <pre>
 * header = documents(8) symbols(8) labelBytes(8) format
 * format = alphabet " " layout " " tree " " lcp      their names in ASCII capitals
 * </pre>
 */
record ShardHeader(ShardSize size, ShardFormat format) {
  static final String SECTION = "header";

  static ShardHeader read(MemorySegment section) {
    ByteBuffer in = ByteBuffer.wrap(section.toArray(JAVA_BYTE)).order(ByteOrder.LITTLE_ENDIAN);
    ShardSize size = new ShardSize(in.getLong(), in.getLong(), in.getLong());
    String[] names = US_ASCII.decode(in).toString().split(" ", -1);
    return new ShardHeader(
        size,
        new ShardFormat(
            Alphabet.valueOf(names[0]),
            Layout.valueOf(names[1]),
            Tree.valueOf(names[2]),
            Lcp.valueOf(names[3])));
  }

  MemorySegment bytes() {
    byte[] names =
        String.join(
                " ",
                format.alphabet().name(),
                format.layout().name(),
                format.tree().name(),
                format.lcp().name())
            .getBytes(US_ASCII);
    ByteBuffer out =
        ByteBuffer.allocate(3 * Long.BYTES + names.length).order(ByteOrder.LITTLE_ENDIAN);
    out.putLong(size.documents()).putLong(size.symbols()).putLong(size.labelBytes()).put(names);
    return MemorySegment.ofArray(out.array());
  }
}
