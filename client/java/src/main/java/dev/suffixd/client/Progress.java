package dev.suffixd.client;

/** How far a commit is: {@code done} symbols' worth of work, of {@code total}. */
public record Progress(long done, long total) {}
