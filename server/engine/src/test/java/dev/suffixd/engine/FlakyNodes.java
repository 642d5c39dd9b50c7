package dev.suffixd.engine;

import dev.suffixd.catalog.Catalog;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.engine.spi.Replicas;
import dev.suffixd.engine.spi.StepHost;
import dev.suffixd.engine.step.QueryResources;
import dev.suffixd.shard.Monitor;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/**
 * Has every step go as bytes to a host in this process. Lines break now and then, and the next host
 * knows nothing of the call.
 */
final class FlakyNodes implements Replicas {
  private static final int STEPS_A_BREAK = 40;
  private static final List<String> NODES =
      IntStream.range(0, 20).mapToObj(node -> "node" + node).toList();

  private final ThreadLocal<Boolean> hosting = ThreadLocal.withInitial(() -> false);
  private final Random random = new Random(1);
  final Database database;

  FlakyNodes(Catalog catalog, long queryMemory, LongFunction<QueryResources> resources) {
    this.database = new Database(catalog, queryMemory, QueryLimits.DEFAULT, this, resources);
  }

  @Override
  public boolean isHere(StoredFile shard) {
    return hosting.get();
  }

  @Override
  public List<String> candidates(StoredFile shard) {
    return NODES;
  }

  @Override
  public Line open(String node) {
    StepHost host = database.hostSteps();
    return new Line() {
      private boolean broken;

      @Override
      public Future<byte[]> send(byte[] request) {
        broken |= random.nextInt(STEPS_A_BREAK) == 0;
        hosting.set(true);
        try {
          return broken
              ? CompletableFuture.failedFuture(new IOException("the line broke"))
              : CompletableFuture.completedFuture(host.run(request, Monitor.NONE, _ -> {}));
        } finally {
          hosting.remove();
        }
      }

      @Override
      public int reached() {
        return -1;
      }

      @Override
      public void close() {
        host.close();
      }
    };
  }

  @Override
  public void damaged(ShardEntry shard) {}
}
