package dev.suffixd.rpc.access;

import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;

/** Asks the system who made a connection. */
public interface PeerUsers {
  /** Starts to look up a connection that this process has accepted. It never blocks or fails. */
  CompletableFuture<PeerUser> of(InetSocketAddress local, InetSocketAddress remote);
}
