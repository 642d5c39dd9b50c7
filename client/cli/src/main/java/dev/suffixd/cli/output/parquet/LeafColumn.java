package dev.suffixd.cli.output.parquet;

import com.github.luben.zstd.Zstd;
import dev.suffixd.cli.input.table.TableValues;
import dev.suffixd.cli.output.parquet.ParquetType.Scalar;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values of one scalar column, as plain pages compressed with zstd. The numbers of the Thrift
 * fields and constants are those of {@code parquet.thrift}.
 */
final class LeafColumn {
  static final int OPTIONAL = 1;
  static final int INT32 = 1;
  static final int INT64 = 2;
  static final int FLOAT = 4;
  static final int DOUBLE = 5;
  static final int BYTE_ARRAY = 6;

  private static final int PAGE_BYTES = 1 << 20;
  private static final int DATA_PAGE = 0;
  private static final int PLAIN = 0;
  private static final int RLE = 3;
  private static final int ZSTD = 6;

  private final List<String> path;
  private final ParquetType.Leaf type;
  private final Levels repetitions;
  private final Levels definitions;
  private final List<byte[]> pages = new ArrayList<>();
  private final List<Thrift> chunks = new ArrayList<>();
  private ByteArrayOutputStream values = new ByteArrayOutputStream();
  private int pageEntries;
  private int bits;
  private int bitCount;
  private long chunkEntries;
  private long chunkBytes;
  private boolean used;
  private boolean utf8 = true;

  LeafColumn(List<String> path, ParquetType.Leaf type, int repetition, int definition) {
    this.path = path;
    this.type = type;
    this.repetitions = new Levels(repetition);
    this.definitions = new Levels(definition);
  }

  /** Adds a value or a null, and returns about how many bytes it takes. */
  int add(@Nullable Object value, int repetition, int definition) {
    // A page ends only between rows.
    if (repetition == 0 && (long) values.size() + pageEntries >= PAGE_BYTES) {
      endPage();
    }
    repetitions.add(repetition);
    definitions.add(definition);
    pageEntries++;
    used |= value != null;
    int before = values.size();
    switch (value) {
      case null -> {}
      case Boolean truth -> addBit(truth);
      case Long number ->
          LittleEndian.write(number, physicalType() == INT32 ? Integer.BYTES : Long.BYTES, values);
      case Float number -> LittleEndian.write(Float.floatToIntBits(number), Float.BYTES, values);
      case Double number -> LittleEndian.write(Double.doubleToLongBits(number), Long.BYTES, values);
      case byte[] bytes -> {
        utf8 = utf8 && TableValues.utf8(bytes) != null;
        LittleEndian.write(bytes.length, Integer.BYTES, values);
        values.writeBytes(bytes);
      }
      default -> throw new IllegalArgumentException(value.getClass().getName());
    }
    return 1 + values.size() - before;
  }

  private void addBit(boolean set) {
    bits |= (set ? 1 : 0) << bitCount;
    if (++bitCount == Byte.SIZE) {
      endBits();
    }
  }

  private void endBits() {
    if (bitCount > 0) {
      values.write(bits);
      bits = 0;
      bitCount = 0;
    }
  }

  private void endPage() {
    endBits();
    ByteArrayOutputStream page = new ByteArrayOutputStream();
    repetitions.moveTo(page);
    definitions.moveTo(page);
    page.writeBytes(values.toByteArray());
    values = new ByteArrayOutputStream();
    byte[] compressed = Zstd.compress(page.toByteArray());
    byte[] header =
        new Thrift()
            .i32(1, DATA_PAGE)
            .i32(2, page.size())
            .i32(3, compressed.length)
            .struct(5, new Thrift().i32(1, pageEntries).i32(2, PLAIN).i32(3, RLE).i32(4, RLE))
            .toBytes();
    pages.add(header);
    pages.add(compressed);
    chunkEntries += pageEntries;
    chunkBytes += (long) header.length + page.size();
    pageEntries = 0;
  }

  /**
   * Writes the values of a row group at an offset in the file, and returns the offset after them.
   */
  long writeChunk(long offset, OutputStream out) throws IOException {
    endPage();
    long size = 0;
    for (byte[] bytes : pages) {
      out.write(bytes);
      size += bytes.length;
    }
    Thrift description =
        new Thrift()
            .i32(1, physicalType())
            .i32s(2, List.of(PLAIN, RLE))
            .strings(3, path)
            .i32(4, ZSTD)
            .i64(5, chunkEntries)
            .i64(6, chunkBytes)
            .i64(7, size)
            .i64(9, offset);
    chunks.add(new Thrift().i64(2, offset).struct(3, description));
    pages.clear();
    chunkEntries = 0;
    chunkBytes = 0;
    return offset + size;
  }

  /** Returns the footer's description of this column in a row group. */
  Thrift chunk(int rowGroup) {
    return chunks.get(rowGroup);
  }

  /** Returns whether any value was not null. */
  boolean isUsed() {
    return used;
  }

  /** Returns the schema element, with the older converted type beside the logical one. */
  Thrift schema() {
    Thrift element = new Thrift().i32(1, physicalType()).i32(3, OPTIONAL).string(4, path.getLast());
    if (type instanceof DeclaredType declared) {
      return declared.annotate(element);
    }
    return switch ((Scalar) type) {
      case BYTES -> utf8 ? annotate(element, 0, 1, new Thrift()) : element;
      case JSON -> annotate(element, 19, 12, new Thrift());
      case UINT64 -> annotate(element, 14, 10, new Thrift().i8(1, Long.SIZE).bool(2, false));
      case BOOLEAN, INT64, DOUBLE -> element;
    };
  }

  static Thrift annotate(Thrift element, int converted, int logical, Thrift parameters) {
    return element.i32(6, converted).struct(10, new Thrift().struct(logical, parameters));
  }

  private int physicalType() {
    if (type instanceof DeclaredType declared) {
      return declared.physicalType();
    }
    return switch ((Scalar) type) {
      case BOOLEAN -> 0;
      case INT64, UINT64 -> INT64;
      case DOUBLE -> DOUBLE;
      case BYTES, JSON -> BYTE_ARRAY;
    };
  }
}
