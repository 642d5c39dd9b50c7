/** What every command builds on: its base class, its console, and the parsing of option values. */
package dev.suffixd.cli.command.shell;
