package dev.suffixd.engine.api.analysis;

/** Where a string occurs: its start on the forward strand, and whether it is on the reverse one. */
public record Site(String document, int start, boolean reverse) {}
