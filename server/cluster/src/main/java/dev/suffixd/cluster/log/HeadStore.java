package dev.suffixd.cluster.log;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.cluster.zookeeper.Ownership;
import dev.suffixd.cluster.zookeeper.Session;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.zookeeper.KeeperException.Code;
import org.apache.zookeeper.ZooKeeper;
import org.jspecify.annotations.Nullable;

/** The {@link Head} in ZooKeeper. Safe to share between threads. */
public final class HeadStore implements AutoCloseable {
  private static final long ANSWER_SECONDS = 5;

  private final Session session;
  private final Ownership ownership;
  private final String path;
  private volatile Runnable changed = () -> {};

  private record Answer(Code code, @Nullable Head head) {}

  /** Connects at its first use. */
  public HeadStore(String servers, String cluster) {
    this.session = new Session(servers, () -> changed.run());
    this.ownership = new Ownership(session, cluster);
    this.path = ownership.head();
  }

  /** Returns what guards the cluster's records, over this store's session. */
  public Ownership ownership() {
    return ownership;
  }

  /** Has a listener hear, on ZooKeeper's thread, that the head may differ from the last read. */
  void onChange(Runnable listener) {
    changed = listener;
  }

  /** Returns the head as it is now, also if the server that is asked lags behind the others. */
  Optional<Head> read() {
    CompletableFuture<Answer> answer = new CompletableFuture<>();
    ZooKeeper zookeeper = session.client();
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
                        Code.get(code), stat == null ? null : decode(bytes, stat.getVersion())),
                Runnable::run),
        null);
    return Optional.ofNullable(await(answer, Code.NONODE).head());
  }

  private Head decode(byte @Nullable [] bytes, int version) {
    if (bytes == null || !Head.isHead(bytes)) {
      throw Ownership.foreign(path);
    }
    return Head.decode(bytes, version);
  }

  /** Returns the head of a cluster that has had one. */
  Head current() {
    return read().orElseThrow(() -> session.unreachable("it has lost the cluster's head"));
  }

  /** Stores a head if the one before it is still there. If this throws, it may or may not have. */
  boolean replace(Head next) {
    CompletableFuture<Answer> answer = new CompletableFuture<>();
    session
        .client()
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
        throw session.failure(answer.code());
      }
      return answer;
    } catch (InterruptedException e) {
      throw DatabaseException.of(e);
    } catch (TimeoutException e) {
      throw session.unreachable("no answer in " + ANSWER_SECONDS + " s");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof DatabaseException known
          ? known
          : session.unreachable(e.toString());
    }
  }

  @Override
  public void close() {
    session.close();
  }
}
