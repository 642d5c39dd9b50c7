/** The suffixd side of the benchmarks: the indexes, servers and clients that are measured. */
package dev.suffixd.bench.subjects;
