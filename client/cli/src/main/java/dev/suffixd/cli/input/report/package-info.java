/**
 * The errors and notes about input, and the spelling of paths and names in them and in the index.
 */
package dev.suffixd.cli.input.report;
