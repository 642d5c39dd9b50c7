/** The child process in which a server reads the query files that the console uploads. */
package dev.suffixd.cli.input.upload;
