package dev.suffixd.engine.api.analysis;

import dev.suffixd.engine.StopReason;

/**
 * How an analysis ended.
 *
 * @param sent how many results it returned
 * @param end why it stopped
 * @param leftOut strings with too many occurrences in a group
 * @param ungrouped documents that were skipped because they lack the grouping key
 */
public record AnalysisSummary(long sent, StopReason end, long leftOut, long ungrouped) {}
