/**
 * Times suffixd beside other indexes, and checks that both give the same answers. {@code bench/run}
 * starts it. A {@link dev.suffixd.bench.Suite} holds a {@link dev.suffixd.bench.Duel} for each
 * measure, and adds the figures to a {@link dev.suffixd.bench.Report}.
 */
package dev.suffixd.bench;
