/** Writes documents as files that {@code add} reads back as the same documents. */
package dev.suffixd.cli.output.records;
