/** Globs and gitignore rules, for the server and the command. They are no public API. */
package dev.suffixd.glob;
