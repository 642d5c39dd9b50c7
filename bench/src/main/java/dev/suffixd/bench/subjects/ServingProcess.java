package dev.suffixd.bench.subjects;

import dev.suffixd.app.Server;
import dev.suffixd.app.ServerOptions;
import dev.suffixd.app.Settings;
import dev.suffixd.bench.harness.JavaCommand;
import dev.suffixd.bench.harness.Timed;
import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.Occurrence;
import dev.suffixd.client.Order;
import dev.suffixd.client.Query;
import dev.suffixd.client.SuffixdClient;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What a new process saw when it served an index to itself on loopback.
 *
 * @param count the answer to its first query, a count of {@link #FIRST}
 * @param firstMillis the time of that query
 * @param firstReadBytes what it read from the disk
 * @param heapBytes the live heap after all the queries
 */
public record ServingProcess(
    long count, double firstMillis, double firstReadBytes, double heapBytes) {

  public static final String FIRST = "spin_lock_irqsave";

  /** From a few occurrences in the whole tree to millions. */
  private static final List<String> PATTERNS =
      List.of("sched_clock_stable", "copy_from_user", "EXPORT_SYMBOL", "return 0;", "struct ");

  private static final LocateOptions LINES =
      LocateOptions.DEFAULT
          .withOrder(Order.DOCUMENT)
          .withLines()
          .withContextLines(0)
          .withLimit(100);

  public static ServingProcess of(Path data) throws IOException {
    double[] seen = JavaCommand.run(ServingProcess.class, data);
    return new ServingProcess((long) seen[0], seen[1], seen[2], seen[3]);
  }

  /** Takes a data folder, and prints the figures. */
  static void main(String[] args) throws IOException {
    try (Server server =
            Server.start(Settings.of(Path.of(args[0])), ServerOptions.on("127.0.0.1:0"));
        SuffixdClient client = SuffixdClient.connect(server.address())) {
      // Connects, and reads no shard.
      client.getIndex(ServedIndex.INDEX);
      long read = readBytes();
      Timed<Long> first = Timed.of(() -> client.count(ServedIndex.INDEX, FIRST));
      read = readBytes() - read;
      for (String pattern : PATTERNS) {
        client.count(ServedIndex.INDEX, pattern);
        try (Stream<Occurrence> hits =
            client.locate(ServedIndex.INDEX, Query.of(pattern), LINES).stream()) {
          hits.forEach(_ -> {});
        }
      }
      Stream.of(first.answer(), first.millis(), read, liveHeap()).forEach(System.out::println);
    }
  }

  private static long readBytes() throws IOException {
    return Files.readAllLines(Path.of("/proc/self/io")).stream()
        .filter(line -> line.startsWith("read_bytes:"))
        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
        .sum();
  }

  /**
   * Reads the heap's size at the end of the collection, since any thread's next allocation claims a
   * whole buffer.
   */
  private static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> Objects.requireNonNull(pool.getCollectionUsage()).getUsed())
        .sum();
  }
}
