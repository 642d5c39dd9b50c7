/** Opens one input file, which may be compressed or a pipe. */
package dev.suffixd.cli.input.file;
