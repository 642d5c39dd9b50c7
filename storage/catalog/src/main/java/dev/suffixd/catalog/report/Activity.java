package dev.suffixd.catalog.report;

import dev.suffixd.succinct.Internal;

/**
 * What a catalog does now, and has done since it was opened.
 *
 * @param mergesRunning the merges under way
 * @param mergesDone those that were published
 * @param mergesFailed those that ended in an error
 * @param buildBytes the part of the build memory that is taken
 */
@Internal
public record Activity(long mergesRunning, long mergesDone, long mergesFailed, long buildBytes) {}
