package dev.suffixd.cluster.zookeeper;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import java.io.IOException;
import java.util.Locale;
import org.apache.zookeeper.KeeperException;
import org.apache.zookeeper.KeeperException.Code;
import org.apache.zookeeper.ZooKeeper;
import org.jspecify.annotations.Nullable;

/**
 * A ZooKeeper session that does not use Helix's client. That client repeats a request whose answer
 * was lost, and waits for ever. This session connects at its first use and after it expires. Safe
 * to share between threads.
 */
public final class Session implements AutoCloseable {
  private static final int SESSION_MILLIS = 30_000;

  private final String servers;
  private final Runnable changed;
  private @Nullable ZooKeeper client;
  private @Nullable Credential credential;
  private boolean closed;

  /** Blocking requests, which fail when the connection does. */
  interface Requests<T> {
    T send(ZooKeeper client) throws KeeperException, InterruptedException;
  }

  /** Runs {@code changed} on ZooKeeper's thread at each event of the session or its watches. */
  public Session(String servers, Runnable changed) {
    this.servers = servers;
    this.changed = changed;
  }

  /** Authenticates all later requests. */
  public synchronized void logIn(Credential login) {
    credential = login;
    login.show(client());
  }

  /** Returns the running session. */
  public synchronized ZooKeeper client() {
    if (closed) {
      throw DatabaseException.stopping();
    }
    try {
      if (client == null || !client.getState().isAlive()) {
        client = new ZooKeeper(servers, SESSION_MILLIS, _ -> changed.run());
        if (credential != null) {
          credential.show(client);
        }
      }
      return client;
    } catch (IOException e) {
      throw unreachable(String.valueOf(e.getMessage()));
    } catch (IllegalArgumentException e) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          "%s is no address of ZooKeeper; give HOST:PORT, or several between commas"
              .formatted(DatabaseException.quote(servers)));
    }
  }

  <T> T run(Requests<T> requests) {
    try {
      return requests.send(client());
    } catch (KeeperException e) {
      throw failure(e.code());
    } catch (InterruptedException e) {
      throw DatabaseException.of(e);
    }
  }

  /** Explains an answer that was not expected. */
  public DatabaseException failure(Code code) {
    return code == Code.NOAUTH
        ? new DatabaseException(
            Reason.WRONG_FOLDER,
            "ZooKeeper at %s denies this node the records of its --cluster-name; give another name, or a path after the last port under which it may create records"
                .formatted(servers))
        : unreachable(code.name().toLowerCase(Locale.ROOT));
  }

  /** Returns the error for an unreachable ZooKeeper. */
  public DatabaseException unreachable(String why) {
    return new DatabaseException(
        Reason.CLUSTER_UNAVAILABLE,
        "ZooKeeper at %s does not answer (%s), and the cluster changes nothing without it; check that it runs"
            .formatted(servers, why));
  }

  @Override
  public synchronized void close() {
    closed = true;
    try {
      if (client != null) {
        client.close();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
