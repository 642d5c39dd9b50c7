/**
 * Decides, before any file is read in full, which files to read and with which format and options.
 */
package dev.suffixd.cli.input.plan;
