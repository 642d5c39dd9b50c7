/**
 * Times suffixd beside other indexes, and checks that both give the same answers. {@code bench/run}
 * starts it. A {@link dev.suffixd.bench.suites.Suite} holds a {@link
 * dev.suffixd.bench.harness.Comparison} for each measure, and adds the figures to a {@link
 * dev.suffixd.bench.report.Report}.
 */
package dev.suffixd.bench;
