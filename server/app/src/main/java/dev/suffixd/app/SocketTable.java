package dev.suffixd.app;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Set;

/** The system's list of TCP sockets, with their users. */
interface SocketTable {
  /** The user of a socket that is listed, but cannot be told from other users. */
  long UNCERTAIN = -1;

  /** One end of a connection. An IPv4-mapped address is its IPv4 address. */
  record Ends(InetSocketAddress local, InetSocketAddress remote) {
    Ends reversed() {
      return new Ends(remote, local);
    }
  }

  /**
   * Returns the user id of each socket that a process has open, and that has one of some ports at
   * either end. While sockets come and go, one may be left out.
   */
  Map<Ends, Long> users(Set<Integer> ports) throws IOException;

  /** Adds a socket. One that is listed for two users belongs to neither. */
  static void add(Map<Ends, Long> users, Ends socket, long user) {
    users.merge(socket, user, (one, other) -> one.equals(other) ? one : UNCERTAIN);
  }
}
