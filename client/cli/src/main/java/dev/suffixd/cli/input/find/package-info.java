/** Finds the files under the given paths, applying globs and ignore rules. */
package dev.suffixd.cli.input.find;
