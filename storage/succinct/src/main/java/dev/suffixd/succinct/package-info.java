/**
 * Succinct data structures. This package is the module's public API.
 *
 * <p>A structure is an immutable view on one {@link java.lang.foreign.MemorySegment}, and is safe
 * to share between threads. Its builder fills a segment from an arena; write {@code segment()} out
 * as it is, and {@code open} reads it back, mapped or not. All numbers are little-endian. Every
 * read is bounds-checked, so damaged bytes give wrong answers or exceptions but never a crash.
 *
 * <ul>
 *   <li>Bits: {@link RankedBits}, {@link SparseBits}.
 *   <li>Integers: {@link PackedArray}, {@link DirectCodes}, {@link EliasFano}.
 *   <li>Symbols: the two kinds of {@link Wavelet}.
 *   <li>Trees: {@link BalancedParentheses}, {@link Leaves}, {@link CommonAncestors}.
 *   <li>Ranges: the two kinds of {@link Minima}, {@link MatrixMinima}, {@link MaximumSums}.
 * </ul>
 *
 * <p>"Fischer" and "Ocker" with a number are sections of Johannes Fischer's thesis on data
 * structures for efficient string algorithms, and of Christian Ocker's on fully-compressed suffix
 * trees.
 */
package dev.suffixd.succinct;
