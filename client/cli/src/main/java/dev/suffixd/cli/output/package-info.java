/** What the command prints: results, notes and progress, escaped for where they go. */
package dev.suffixd.cli.output;
