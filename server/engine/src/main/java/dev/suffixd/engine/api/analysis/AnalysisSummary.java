package dev.suffixd.engine.api.analysis;

import dev.suffixd.engine.StopReason;

/**
 * How an analysis ended.
 *
 * @param sent how many results it gave
 * @param end why it stopped
 * @param leftOut strings with too many occurrences in a group
 * @param ungrouped documents that were passed over, since they lack the key of the groups
 */
public record AnalysisSummary(long sent, StopReason end, long leftOut, long ungrouped) {}
