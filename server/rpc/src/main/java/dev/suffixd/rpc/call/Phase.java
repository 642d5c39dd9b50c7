package dev.suffixd.rpc.call;

/** Where a server is in its life. */
public enum Phase {
  /** It answers calls, but is still adding its first indexes. */
  STARTING,
  /** It is ready for traffic. */
  SERVING,
  /** It finishes its calls and takes no new ones. */
  DRAINING
}
