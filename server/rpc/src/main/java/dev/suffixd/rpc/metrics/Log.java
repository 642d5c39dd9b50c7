package dev.suffixd.rpc.metrics;

/** Takes events for an operator. No field holds users' text or a token. It must not block. */
public interface Log {
  /** Tells whether events of a level are kept. */
  boolean keeps(System.Logger.Level level);

  /** Logs an event. The fields alternate between names and values. Empty values are left out. */
  void write(System.Logger.Level level, String event, Object... fields);
}
