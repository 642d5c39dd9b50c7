package dev.suffixd.client;

/** How many files were checked and found whole, and their size. */
public record VerifyResult(long files, long bytes) {}
