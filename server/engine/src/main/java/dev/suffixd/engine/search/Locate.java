package dev.suffixd.engine.search;

import dev.suffixd.engine.Filter;
import dev.suffixd.engine.LocateOptions;

/** What all steps of one stream of occurrences share. */
public record Locate(Needles needles, Filter filter, LocateOptions options) {}
