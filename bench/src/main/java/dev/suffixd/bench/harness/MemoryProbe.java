package dev.suffixd.bench.harness;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * How fast one thread can read a mapped file that is written as a shard is.
 *
 * @param latency the nanoseconds for a random line whose address depends on the line before
 * @param line the nanoseconds for a random line of many that do not depend on each other
 * @param gigabytes the gigabytes per second of a sequential read
 */
public record MemoryProbe(double latency, double line, double gigabytes) {
  private static final int PAGE = 2 << 20;
  private static final int LINE = 64;
  private static final int READS = 200_000;
  private static final long MULTIPLIER = 0x5851F42D4C957F2DL;

  public static MemoryProbe of(Setup setup, long bytes) throws IOException {
    Path file = setup.newFolder().resolve("memory");
    try (FileChannel channel =
            FileChannel.open(
                file,
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        Arena arena = Arena.ofConfined()) {
      ByteBuffer page = ByteBuffer.allocateDirect(PAGE);
      while (channel.size() < bytes) {
        channel.write(page.clear());
      }
      channel.force(false);
      MemorySegment memory = channel.map(FileChannel.MapMode.READ_ONLY, 0, bytes, arena);
      return new MemoryProbe(
          Loop.nanos(setup, READS, round -> chase(memory, round)),
          Loop.nanos(setup, READS, round -> gather(memory, round)),
          1 / Loop.nanos(setup, bytes, _ -> scan(memory)));
    }
  }

  /** The file holds zeros, but the processor cannot know that. */
  private static long chase(MemorySegment memory, long state) {
    for (int i = 0; i < READS; i++) {
      state = state * MULTIPLIER + 1 + memory.get(JAVA_BYTE, offset(memory, state));
    }
    return state;
  }

  private static long gather(MemorySegment memory, long state) {
    long sum = 0;
    for (int i = 0; i < READS; i++) {
      state = state * MULTIPLIER + 1;
      sum += memory.get(JAVA_BYTE, offset(memory, state));
    }
    return sum;
  }

  private static long offset(MemorySegment memory, long state) {
    return (((state >>> 32) * (memory.byteSize() / LINE)) >>> 32) * LINE;
  }

  private static long scan(MemorySegment memory) {
    long sum = 0;
    for (long at = 0; at < memory.byteSize(); at += LINE) {
      sum += memory.get(JAVA_BYTE, at);
    }
    return sum;
  }
}
