package dev.suffixd.rpc.metrics;

/** Takes events for an operator. No field holds users' text or a token. It must not block. */
public interface Log {
  /** Tells whether events of a level are kept. */
  boolean keeps(System.Logger.Level level);

  /** Takes an event, whose fields are names and values in turn. Empty strings are left out. */
  void write(System.Logger.Level level, String event, Object... fields);
}
