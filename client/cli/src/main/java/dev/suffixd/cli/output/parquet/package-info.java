/** Writes Parquet files. The library that reads them has no writer in a stable release. */
package dev.suffixd.cli.output.parquet;
