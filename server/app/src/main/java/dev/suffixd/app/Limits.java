package dev.suffixd.app;

import dev.suffixd.catalog.DocumentLimits;
import dev.suffixd.engine.QueryLimits;
import dev.suffixd.rpc.call.CallLimits;
import java.time.Duration;

/**
 * A server's limits. A request that exceeds one is refused with the name of the setting.
 *
 * @param nameBytes of a document's name, and of its source
 * @param metadataBytes of its metadata
 * @param metadataDepth how many levels that may nest
 * @param messageBytes of a request, or over HTTP of a body
 * @param patternSymbols of a pattern
 * @param patterns how many patterns, ranges, paths or pairs a call may have
 * @param calls how many calls may run at once
 * @param stall how long a stream may wait for its client
 * @param analyses how many analyses compute at once
 */
public record Limits(
    long nameBytes,
    long metadataBytes,
    int metadataDepth,
    long messageBytes,
    long patternSymbols,
    int patterns,
    int calls,
    Duration stall,
    int analyses) {
  static final Duration LONGEST_STALL = Duration.ofDays(365);

  /** The defaults. */
  public static final Limits DEFAULT =
      new Limits(
          DocumentLimits.DEFAULT.nameBytes(),
          DocumentLimits.DEFAULT.metadataBytes(),
          DocumentLimits.DEFAULT.metadataDepth(),
          CallLimits.DEFAULT.messageBytes(),
          QueryLimits.DEFAULT.patternSymbols(),
          QueryLimits.DEFAULT.items(),
          CallLimits.DEFAULT.calls(),
          CallLimits.DEFAULT.stall(),
          QueryLimits.DEFAULT.analyses());

  /**
   * Checks the ranges. Their upper ends keep every response within what the SDKs take.
   *
   * @throws StartException if a limit is outside its range
   */
  public Limits {
    check("--max-name", nameBytes, 1, DocumentLimits.LARGEST.nameBytes());
    check("--max-metadata", metadataBytes, 2, DocumentLimits.LARGEST.metadataBytes());
    check("--max-metadata-depth", metadataDepth, 1, DocumentLimits.LARGEST.metadataDepth());
    check("--max-message", messageBytes, 1 << 10, 256 << 20);
    check("--max-pattern-length", patternSymbols, 1, 32 << 20);
    check("--max-patterns", patterns, 1, 1_000_000);
    check("--max-calls", calls, 1, 1_000_000);
    check("--stall-timeout, in seconds,", stall.toSeconds(), 1, LONGEST_STALL.toSeconds());
    check("--max-analyses", analyses, 1, 1024);
  }

  private static void check(String setting, long value, long least, long most) {
    if (value < least || value > most) {
      throw new StartException(
          "%s is %d; give %d to %d".formatted(setting, value, least, most), null);
    }
  }

  /** Returns a copy with other limits on documents. */
  public Limits withDocuments(long nameBytes, long metadataBytes, int metadataDepth) {
    return new Limits(
        nameBytes,
        metadataBytes,
        metadataDepth,
        messageBytes,
        patternSymbols,
        patterns,
        calls,
        stall,
        analyses);
  }

  /** Returns a copy with other limits on a request. */
  public Limits withRequests(long messageBytes, long patternSymbols, int patterns) {
    return new Limits(
        nameBytes,
        metadataBytes,
        metadataDepth,
        messageBytes,
        patternSymbols,
        patterns,
        calls,
        stall,
        analyses);
  }

  /** Returns a copy with other limits on what runs at once. */
  public Limits withCalls(int calls, Duration stall, int analyses) {
    return new Limits(
        nameBytes,
        metadataBytes,
        metadataDepth,
        messageBytes,
        patternSymbols,
        patterns,
        calls,
        stall,
        analyses);
  }

  DocumentLimits onDocuments() {
    return new DocumentLimits((int) nameBytes, (int) metadataBytes, metadataDepth);
  }

  QueryLimits onQueries() {
    return new QueryLimits((int) patternSymbols, patterns, analyses);
  }

  CallLimits onCalls() {
    return new CallLimits(calls, stall, (int) messageBytes);
  }
}
