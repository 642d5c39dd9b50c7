package dev.suffixd.client;

/** How many results there were, over all resumed calls, and why they ended. */
public record Summary(long sent, StopReason stopReason) {}
