package dev.suffixd.rpc.access;

import static java.util.Objects.requireNonNull;

import io.grpc.Attributes;
import io.grpc.Grpc;
import io.grpc.ServerCall;
import io.grpc.ServerTransportFilter;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** The user of a gRPC connection, which is looked up once for all of its calls. */
public final class GrpcPeer {
  private static final Attributes.Key<GrpcPeer> KEY = Attributes.Key.create("suffixd-peer");

  private final Supplier<CompletableFuture<PeerUser>> lookUp;
  private volatile CompletableFuture<PeerUser> user;

  private GrpcPeer(Supplier<CompletableFuture<PeerUser>> lookUp) {
    this.lookUp = lookUp;
    this.user = lookUp.get();
  }

  /**
   * Returns a filter that starts the user lookup for each new connection, if access depends on the
   * user.
   */
  public static ServerTransportFilter filter(Access access) {
    return new ServerTransportFilter() {
      @Override
      public Attributes transportReady(Attributes connection) {
        PeerUsers users = access.users();
        if (users == null) {
          return connection;
        }
        var local =
            (InetSocketAddress) requireNonNull(connection.get(Grpc.TRANSPORT_ATTR_LOCAL_ADDR));
        var remote =
            (InetSocketAddress) requireNonNull(connection.get(Grpc.TRANSPORT_ATTR_REMOTE_ADDR));
        return connection.toBuilder().set(KEY, new GrpcPeer(() -> users.of(local, remote))).build();
      }
    };
  }

  /** Tells whether a call may have to wait for the lookup, and so needs a thread of its own. */
  public static boolean mayBlock(ServerCall<?, ?> call) {
    GrpcPeer peer = call.getAttributes().get(KEY);
    return peer != null && peer.user.getNow(PeerUser.UNKNOWN) == PeerUser.UNKNOWN;
  }

  /** Waits for the user of a call. */
  public static PeerUser user(ServerCall<?, ?> call) {
    GrpcPeer peer = call.getAttributes().get(KEY);
    return peer == null ? PeerUser.UNKNOWN : peer.current().join();
  }

  /** A lookup that failed is repeated, since a client may keep its connection for days. */
  private synchronized CompletableFuture<PeerUser> current() {
    if (user.isDone() && user.join() == PeerUser.UNKNOWN) {
      user = lookUp.get();
    }
    return user;
  }
}
