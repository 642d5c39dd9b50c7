package dev.suffixd.rpc.access;

/** Whose program is at the other end of a connection. */
public enum PeerUser {
  /** The server's own user, or root. */
  OWNER,
  /** Anybody else. */
  OTHER,
  /** The operating system did not identify the user, or was not asked. */
  UNKNOWN
}
