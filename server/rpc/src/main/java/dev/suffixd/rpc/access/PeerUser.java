package dev.suffixd.rpc.access;

/** Whose program is at the other end of a connection. */
public enum PeerUser {
  /** The server's own user, or root. */
  OWNER,
  /** Anybody else. */
  OTHER,
  /** The system did not tell, or was not asked. */
  UNKNOWN
}
