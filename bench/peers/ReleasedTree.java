import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.IndexRef;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.Snapshot;
import dev.suffixd.catalog.WantedSettings;
import dev.suffixd.catalog.Write;
import dev.suffixd.catalog.WriteOptions;
import dev.suffixd.engine.Database;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.RowRange;
import dev.suffixd.shard.Shard;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.SuffixTree;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Builds release 0.1.0's default index of a flat text, then times batches of tree moves on request.
 * It runs on that release's jars, and speaks the protocol of {@code sdsl.cpp}.
 */
final class ReleasedTree {
  private static final String NAME = "text";
  private static final int BATCH = 1000;

  private ReleasedTree() {}

  static void main(String[] args) throws IOException {
    try (Database database = Database.open(Path.of("data"), CatalogOptions.defaults(), 0)) {
      long start = System.nanoTime();
      ShardFormat usual = ShardFormat.of(Alphabet.BYTES, Layout.BALANCED, null, null);
      try (Write write = database.catalog().write(WriteOptions.to(NAME).creating(WantedSettings.of(usual)))) {
        write.put(Put.of(NAME, Put.Mode.ADD));
        write.append(Files.readAllBytes(Path.of(args[0])));
        write.commit(Progress.NONE);
      }
      IO.println((System.nanoTime() - start) / 1e9 + " 0");
      try (Snapshot snapshot = database.catalog().snapshot(IndexRef.parse(NAME))) {
        for (String line = IO.readln(); line != null; line = IO.readln()) {
          String[] words = line.split(" ", 2);
          double seconds = snapshot.read(0, live -> answer(live.shard(), words[0], Integer.parseInt(words[1])));
          IO.println(seconds);
        }
      }
    }
  }

  private static double answer(Shard shard, String operation, int count) {
    try {
      LongBuffer in = ByteBuffer.wrap(Files.readAllBytes(Path.of("questions"))).order(LITTLE_ENDIAN).asLongBuffer();
      ByteBuffer out = ByteBuffer.allocate(3 * Long.BYTES * count).order(LITTLE_ENDIAN);
      long nanos = 0;
      for (int done = 0; done < count; done += BATCH) {
        long[] rows = new long[Math.min(BATCH, count - done)];
        long[] symbols = new long[rows.length];
        for (int i = 0; i < rows.length; i++) {
          rows[i] = RowRange.of((int) in.get(), (int) in.get() + 1);
          symbols[i] = operation.equals("child") ? in.get() : 0;
        }
        long start = System.nanoTime();
        long[] results = move(shard, operation, rows, symbols);
        nanos += System.nanoTime() - start;
        for (long result : results) {
          if (operation.equals("depth")) {
            out.putLong(1).putLong(result);
          } else {
            out.putLong(2).putLong(RowRange.start(result)).putLong(RowRange.end(result) - 1L);
          }
        }
      }
      Files.write(Path.of("answers"), Arrays.copyOf(out.array(), out.position()));
      return nanos / 1e9;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static long[] move(Shard shard, String operation, long[] rows, long[] symbols) {
    SuffixTree tree = shard.tree();
    return switch (operation) {
      case "lca" -> tree.lcas(rows);
      case "parent" -> tree.parents(rows);
      case "suffix-link" -> {
        shard.links().shorten(rows);
        yield tree.lcas(rows);
      }
      case "depth" -> Arrays.stream(tree.depths(rows)).asLongStream().toArray();
      case "child" -> tree.children(rows, symbols);
      default -> throw new IllegalArgumentException("there is no operation " + operation);
    };
  }
}
