package dev.suffixd.cli.command.search;

import dev.suffixd.client.PatternOptions;
import picocli.CommandLine.Option;

/** How patterns match. */
final class MatchingFlags {
  @Option(
      names = {"-i", "--ignore-case"},
      order = 30,
      description = "Ignore case, as Unicode folds it.")
  boolean ignoreCase;

  @Option(
      names = {"-w", "--whole-word"},
      order = 31,
      description = "No letter, digit or _ may lie next to a match.")
  boolean wholeWord;

  @Option(
      names = "--regex",
      order = 32,
      description = "Patterns are regular expressions in RE2's syntax, with Unicode classes.")
  boolean regex;

  @Option(
      names = {"-U", "--multiline"},
      order = 33,
      description = "A regular expression may match across lines.")
  boolean multiline;

  @Option(
      names = "--mismatches",
      order = 34,
      paramLabel = "K",
      description = "Let up to K symbols differ, 3 at most.")
  int mismatches;

  @Option(
      names = "--iupac",
      order = 35,
      description = "For dna: a code such as R or N stands for each of its bases.")
  boolean iupac;

  PatternOptions options() {
    PatternOptions options = PatternOptions.EXACT;
    options = ignoreCase ? options.withIgnoreCase() : options;
    options = wholeWord ? options.withWholeWord() : options;
    options = regex ? options.withRegex() : options;
    options = multiline ? options.withMultiline() : options;
    options = mismatches != 0 ? options.withMismatches(mismatches) : options;
    return iupac ? options.withIupac() : options;
  }
}
