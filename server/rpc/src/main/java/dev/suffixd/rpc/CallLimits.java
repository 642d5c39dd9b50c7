package dev.suffixd.rpc;

import java.time.Duration;

/**
 * What clients may ask of a server.
 *
 * @param calls how many calls may run at once
 * @param stall how long a stream may wait for its client
 */
public record CallLimits(int calls, Duration stall) {
  /** 1,024 calls and ten minutes. */
  public static final CallLimits DEFAULT = new CallLimits(1024, Duration.ofMinutes(10));
}
