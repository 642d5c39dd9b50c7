package dev.suffixd.rpc.call;

/** Where a server is in its life. */
public enum Phase {
  /** It answers calls, but still adds its first indexes. */
  STARTING,
  /** It is ready for traffic. */
  SERVING,
  /** It finishes its calls and takes no new ones. */
  DRAINING
}
