/** Turns what the readers find into documents, with names, metadata and checked symbols. */
package dev.suffixd.cli.input.document;
