/** The groups of options that commands in several packages share. */
package dev.suffixd.cli.command.flags;
