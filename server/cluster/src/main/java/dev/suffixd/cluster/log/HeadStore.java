package dev.suffixd.cluster.log;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.zookeeper.CreateMode;
import org.apache.zookeeper.KeeperException.Code;
import org.apache.zookeeper.ZooDefs;
import org.apache.zookeeper.ZooKeeper;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Head} in ZooKeeper. It has a session of its own, since Helix's client repeats a
 * request whose answer was lost, and waits for ever. Safe to share between threads.
 */
public final class HeadStore implements AutoCloseable {
  private static final int SESSION_MILLIS = 30_000;
  private static final long ANSWER_SECONDS = 5;

  private final String servers;
  private final String path;
  private volatile Runnable changed = () -> {};
  private @Nullable ZooKeeper session;
  private boolean closed;

  private record Answer(Code code, @Nullable Head head) {}

  /** Connects at its first use. */
  public HeadStore(String servers, String cluster) {
    this.servers = servers;
    this.path = "/" + cluster + "-head";
  }

  /** Has a listener hear, on ZooKeeper's thread, that the head may differ from the last read. */
  void onChange(Runnable listener) {
    changed = listener;
  }

  /** Returns the head as it is now, also if the server that is asked lags behind the others. */
  Optional<Head> read() {
    CompletableFuture<Answer> answer = new CompletableFuture<>();
    ZooKeeper zookeeper = session();
    zookeeper.sync(
        path,
        (synced, _, _) -> {
          if (synced != Code.OK.intValue()) {
            answer.complete(new Answer(Code.get(synced), null));
          }
        },
        null);
    zookeeper.getData(
        path,
        true,
        (code, _, _, bytes, stat) ->
            answer.completeAsync(
                () ->
                    new Answer(
                        Code.get(code),
                        stat == null ? null : Head.decode(bytes, stat.getVersion())),
                Runnable::run),
        null);
    return Optional.ofNullable(await(answer, Code.NONODE).head());
  }

  /** Stores the first head, and tells whether there was none. */
  boolean create(Head first) {
    CompletableFuture<Answer> answer = new CompletableFuture<>();
    session()
        .create(
            path,
            first.encode(),
            ZooDefs.Ids.OPEN_ACL_UNSAFE,
            CreateMode.PERSISTENT,
            (code, _, _, _) -> answer.complete(new Answer(Code.get(code), null)),
            null);
    return await(answer, Code.NODEEXISTS).code() == Code.OK;
  }

  /** Stores a head if the one before it is still there. If this throws, it may or may not have. */
  boolean replace(Head next) {
    CompletableFuture<Answer> answer = new CompletableFuture<>();
    session()
        .setData(
            path,
            next.encode(),
            next.version() - 1,
            (code, _, _, _) -> answer.complete(new Answer(Code.get(code), null)),
            null);
    return await(answer, Code.BADVERSION).code() == Code.OK;
  }

  private Answer await(Future<Answer> future, Code expected) {
    try {
      Answer answer = future.get(ANSWER_SECONDS, TimeUnit.SECONDS);
      if (answer.code() != Code.OK && answer.code() != expected) {
        throw unreachable(answer.code().name().toLowerCase(Locale.ROOT));
      }
      return answer;
    } catch (InterruptedException e) {
      throw DatabaseException.of(e);
    } catch (TimeoutException e) {
      throw unreachable("no answer in " + ANSWER_SECONDS + " s");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof DatabaseException known ? known : unreachable(e.toString());
    }
  }

  DatabaseException unreachable(String why) {
    return new DatabaseException(
        Reason.CLUSTER_UNAVAILABLE,
        "ZooKeeper at %s does not answer (%s), and the cluster changes nothing without it; check that it runs"
            .formatted(servers, why));
  }

  private synchronized ZooKeeper session() {
    if (closed) {
      throw DatabaseException.stopping();
    }
    try {
      if (session == null || !session.getState().isAlive()) {
        session = new ZooKeeper(servers, SESSION_MILLIS, _ -> changed.run());
      }
      return session;
    } catch (IOException e) {
      throw unreachable(String.valueOf(e.getMessage()));
    } catch (IllegalArgumentException e) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          "%s is no address of ZooKeeper; give HOST:PORT, or several between commas"
              .formatted(DatabaseException.quote(servers)));
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    try {
      if (session != null) {
        session.close();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
