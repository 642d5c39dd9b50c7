package dev.suffixd.client;

import java.time.Duration;

/**
 * Which versions are kept beside the newest and tagged ones.
 *
 * @param keepWrites how many of the newest writes stay
 * @param keepFor how long a version stays after it was superseded, or last read
 */
public record Retention(long keepWrites, Duration keepFor) {
  static Retention of(dev.suffixd.v1.Retention sent) {
    return new Retention(
        sent.getKeepWrites(),
        Duration.ofSeconds(sent.getKeepFor().getSeconds(), sent.getKeepFor().getNanos()));
  }
}
