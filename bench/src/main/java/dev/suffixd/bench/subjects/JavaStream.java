package dev.suffixd.bench.subjects;

import dev.suffixd.bench.harness.PeakMemory;
import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.OccurrenceBatch;
import dev.suffixd.client.Query;
import dev.suffixd.client.SuffixdClient;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.stream.Stream;

/** Does with the Java SDK what {@code dev stream ADDRESS INDEX PATTERN LIMIT} does with another. */
public final class JavaStream {
  private static final int PASSES = 3;

  private JavaStream() {}

  static void main(String[] args) {
    LocateOptions options = LocateOptions.DEFAULT.withLimit(Long.parseLong(args[3]));
    try (SuffixdClient client = SuffixdClient.connect(args[0])) {
      for (int pass = 0; pass < PASSES; pass++) {
        long start = System.nanoTime();
        LongSummaryStatistics starts = new LongSummaryStatistics();
        try (Stream<OccurrenceBatch> batches =
            client.locate(args[1], Query.of(args[2]), options).batches()) {
          batches.forEach(batch -> Arrays.stream(batch.starts()).forEach(starts));
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        System.out.println(
            new StreamPass(
                    starts.getCount(), starts.getSum(), seconds, PeakMemory.highestResident())
                .json());
      }
    }
  }
}
