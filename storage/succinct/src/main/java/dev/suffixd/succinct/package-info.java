/**
 * Succinct data structures. This package is the module's public API.
 *
 * <p>A structure is an immutable view on one {@link java.lang.foreign.MemorySegment}, and is safe
 * to share between threads. Its builder fills a segment from an arena; write {@code segment()} out
 * as it is, and {@code open} reads it back, mapped or not. All numbers are little-endian. Every
 * read is bounds-checked, so damaged bytes give wrong answers or exceptions but never a crash.
 */
package dev.suffixd.succinct;
