/**
 * The commands. Each is a {@code Subcommand} that {@link dev.suffixd.cli.command.Commands} lists;
 * options that several share are mixins named {@code …Flags}. Data is reached only through the SDK.
 */
package dev.suffixd.cli.command;
