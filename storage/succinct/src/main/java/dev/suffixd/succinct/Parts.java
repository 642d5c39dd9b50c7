package dev.suffixd.succinct;

import static dev.suffixd.succinct.LittleEndian.LONG;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Reads, one after another, the parts that a structure is stored as.
 *
 * <p>Format: a tag of 8 ASCII letters that names the structure and its format's version, the size
 * of the whole (8 bytes), and the parts.
 */
final class Parts {
  private static final int HEADER = 16;

  private final MemorySegment segment;
  private final Class<?> kind;
  private long offset = HEADER;

  private Parts(MemorySegment segment, Class<?> kind) {
    this.segment = segment;
    this.kind = kind;
  }

  /** Opens the structure that starts {@code segment}, if it has the tag and is all there. */
  static Parts open(MemorySegment segment, String tag, Class<?> kind) {
    if (segment.byteSize() < HEADER || segment.get(LONG, 0) != word(tag)) {
      throw new IllegalArgumentException(
          "the segment does not start with a stored " + kind.getSimpleName());
    }
    long bytes = segment.get(LONG, 8);
    if (bytes < HEADER || bytes > segment.byteSize()) {
      throw new IllegalArgumentException(
          "the stored %s is cut short or damaged: it says %d bytes, and the segment has %d"
              .formatted(kind.getSimpleName(), bytes, segment.byteSize()));
    }
    return new Parts(segment.asSlice(0, bytes), kind);
  }

  private static long word(String tag) {
    return MemorySegment.ofArray(tag.getBytes(US_ASCII)).get(LONG, 0);
  }

  /** Returns the whole structure. */
  MemorySegment segment() {
    return segment;
  }

  /** Reads a number from 0 to {@code most}. */
  long number(long most) {
    long number = bytes(Long.BYTES).get(LONG, 0);
    check(number >= 0 && number <= most);
    return number;
  }

  /** Reads so many bytes. */
  MemorySegment bytes(long count) {
    return next(rest -> rest.asSlice(0, count), read -> read);
  }

  /** Reads an array of a known length. */
  PackedArray array(long length) {
    PackedArray array = next(PackedArray::open, PackedArray::segment);
    check(array.length() == length);
    return array;
  }

  /** Reads range minima over a known number of values. */
  Minima minima(long length, Function<MemorySegment, Minima> open) {
    Minima minima = next(open, Minima::segment);
    check(minima.length() == length);
    return minima;
  }

  private <T> T next(Function<MemorySegment, T> open, Function<T, MemorySegment> bytesOf) {
    try {
      T part = open.apply(segment.asSlice(offset));
      offset += bytesOf.apply(part).byteSize();
      return part;
    } catch (IndexOutOfBoundsException e) {
      throw new IllegalArgumentException(damage(), e);
    }
  }

  private void check(boolean sound) {
    if (!sound) {
      throw new IllegalArgumentException(damage());
    }
  }

  private String damage() {
    return "the stored %s is damaged near byte %d".formatted(kind.getSimpleName(), offset);
  }

  /** Holds parts, and whatever else a build needs, in memory of its own until they are joined. */
  static final class Writer implements AutoCloseable {
    private final Arena scratch = Arena.ofConfined();
    private final List<MemorySegment> parts = new ArrayList<>();

    /** Returns memory that lasts until this is closed. */
    Arena scratch() {
      return scratch;
    }

    void number(long number) {
      add(scratch.allocateFrom(LONG, number));
    }

    /** Appends an array of zeros, which may be filled until the parts are joined. */
    PackedArray.Builder array(long length, long maximum) {
      int width = PackedArray.widthOf(maximum);
      MemorySegment part = scratch.allocate(PackedArray.bytes(length, width), Long.BYTES);
      add(part);
      return new PackedArray.Builder(length, width, part);
    }

    void add(MemorySegment part) {
      parts.add(part);
    }

    /** Copies the parts into one segment. */
    MemorySegment join(String tag, Arena arena) {
      long bytes = HEADER + parts.stream().mapToLong(MemorySegment::byteSize).sum();
      MemorySegment whole = arena.allocate(bytes, Long.BYTES);
      whole.set(LONG, 0, word(tag));
      whole.set(LONG, 8, bytes);
      long offset = HEADER;
      for (MemorySegment part : parts) {
        whole.asSlice(offset).copyFrom(part);
        offset += part.byteSize();
      }
      return whole;
    }

    @Override
    public void close() {
      scratch.close();
    }
  }
}
