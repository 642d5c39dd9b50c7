package dev.suffixd.engine.search;

import dev.suffixd.engine.Filter;
import dev.suffixd.engine.LocateOptions;
import dev.suffixd.engine.exact.Needles;

/** What all steps of one stream of occurrences share. */
public record Locate(Needles needles, Filter filter, LocateOptions options) {}
