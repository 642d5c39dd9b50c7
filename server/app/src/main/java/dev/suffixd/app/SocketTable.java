package dev.suffixd.app;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Set;

/** The system's list of TCP sockets, with their users. */
interface SocketTable {
  /** The user id for a listed socket whose user cannot be distinguished from other users. */
  long UNCERTAIN = -1;

  /** One end of a connection. An IPv4-mapped address is its IPv4 address. */
  record Ends(InetSocketAddress local, InetSocketAddress remote) {
    Ends reversed() {
      return new Ends(remote, local);
    }
  }

  /**
   * Returns the user id of each open socket that has one of the given ports at either end. A socket
   * may be missed while others open and close.
   */
  Map<Ends, Long> users(Set<Integer> ports) throws IOException;

  /** Adds a socket. One that is listed for two users belongs to neither. */
  static void add(Map<Ends, Long> users, Ends socket, long user) {
    users.merge(socket, user, (one, other) -> one.equals(other) ? one : UNCERTAIN);
  }
}
