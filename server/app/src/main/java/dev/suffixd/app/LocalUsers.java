package dev.suffixd.app;

import dev.suffixd.app.SocketTable.Ends;
import dev.suffixd.rpc.access.PeerUser;
import dev.suffixd.rpc.access.PeerUsers;
import dev.suffixd.rpc.metrics.Log;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/**
 * Identifies who made a loopback connection, by comparing the users of the sockets at its two ends.
 * One thread reads the table, once for all the connections that are waiting.
 */
final class LocalUsers implements PeerUsers {
  private static final long ROOT = 0;

  /** A reading of the table can miss a socket. */
  private static final int READINGS = 4;

  private record Lookup(Ends accepted, CompletableFuture<PeerUser> user) {}

  private final SocketTable table;
  private final Log log;
  private final BlockingQueue<Lookup> waiting = new LinkedBlockingQueue<>();
  private final Executor reader =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.MINUTES,
          new LinkedBlockingQueue<>(),
          Thread.ofPlatform().name("suffixd-users").daemon().factory());

  LocalUsers(SocketTable table, Log log) {
    this.table = table;
    this.log = log;
  }

  static LocalUsers ofThisSystem(Log log) {
    return new LocalUsers(
        System.getProperty("os.name").startsWith("Mac")
            ? new LsofSockets(Path.of("/usr/sbin/lsof"))
            : new ProcSockets(Path.of("/proc")),
        log);
  }

  @Override
  public CompletableFuture<PeerUser> of(InetSocketAddress local, InetSocketAddress remote) {
    Lookup lookup = new Lookup(new Ends(local, remote), new CompletableFuture<>());
    waiting.add(lookup);
    reader.execute(this::answerWaiting);
    return lookup.user();
  }

  /** The table is read after the lookups are taken, so it is never older than a connection. */
  private void answerWaiting() {
    List<Lookup> open = new ArrayList<>();
    waiting.drainTo(open);
    try {
      for (int reading = 1; reading <= READINGS && !open.isEmpty(); reading++) {
        Set<Integer> ports =
            open.stream()
                .map(lookup -> lookup.accepted().local().getPort())
                .collect(Collectors.toSet());
        Map<Ends, Long> users = table.users(ports);
        for (Lookup lookup : open) {
          answer(lookup, users, reading == READINGS);
        }
        open.removeIf(lookup -> lookup.user().isDone());
      }
    } catch (IOException | RuntimeException e) {
      log.write(Level.WARNING, "note", "message", "cannot list the system's sockets: " + e);
    } finally {
      open.forEach(lookup -> lookup.user().complete(PeerUser.UNKNOWN));
    }
  }

  private static void answer(Lookup lookup, Map<Ends, Long> users, boolean last) {
    Long server = users.get(lookup.accepted());
    Long client = users.get(lookup.accepted().reversed());
    if (server == null) {
      return;
    }
    if (client == null) {
      if (last) {
        lookup.user().complete(PeerUser.OTHER);
      }
    } else if (client != ROOT && server == SocketTable.UNCERTAIN) {
      lookup.user().complete(PeerUser.UNKNOWN);
    } else {
      lookup
          .user()
          .complete(client == ROOT || client.equals(server) ? PeerUser.OWNER : PeerUser.OTHER);
    }
  }
}
