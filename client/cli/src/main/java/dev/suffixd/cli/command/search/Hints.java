package dev.suffixd.cli.command.search;

import dev.suffixd.cli.command.search.PatternFlags.Search;
import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.UserSystem;
import dev.suffixd.cli.command.shell.Values;
import dev.suffixd.cli.output.Amounts;
import dev.suffixd.client.Alphabet;
import dev.suffixd.client.IndexDetails;
import dev.suffixd.client.Layout;
import dev.suffixd.client.Symbols;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Explains why a pattern has no hit, if its text or the index shows a likely cause. */
final class Hints {
  private static final String FILE = "is the name of a file; -f searches for the patterns in it";
  private static final String EXPRESSION =
      "looks like a regular expression, but is plain text without --regex";

  /**
   * Regular expression syntax that is rare in text and code. {@code f(x)}, {@code a[i]} and {@code
   * a || b} are common there, so they do not match.
   */
  private static final Pattern EXPRESSION_SYNTAX =
      Pattern.compile(
          "\\.[*+]|\\w\\.\\?\\w|\\\\[bdswDSW.(\\[]|\\[(\\^|a-z|A-Z|0-9)|][*+?]|[\\w)]\\|[\\w(]|\\(\\?[i:]"
              + "|\\S\\{\\d+(,\\d*)?}|^\\^\\S|\\S\\$$");

  private static final Pattern EXPRESSION_SYMBOL = Pattern.compile("[\\[({|+^$\\\\]");
  private static final Pattern SEQUENCE = Pattern.compile("[A-Za-z*.?-]*");
  private static final Pattern BASES = Pattern.compile("[ACGTUacgtu]{15,}");
  private static final Pattern AMINO_ACID = Pattern.compile("(?i)[EFJLOPQZ]");
  private static final Pattern INOSINE = Pattern.compile("(?i)I");
  private static final Pattern IDS = Pattern.compile("\\d++(,\\d++){2,}+");
  private static final Pattern IUPAC_CODE = Pattern.compile("(?i)(?<!\\\\)[RYSWKMBDHVN]");

  private static final int LONGEST_EXAMINED = 1000;
  private static final int LONGEST_SHOWN = 40;

  private final IndexDetails index;
  private final Alphabet alphabet;
  private final PatternFlags flags;

  /** The patterns that share a cause. */
  private record Group(Symbols first, long others) {}

  Hints(IndexDetails index, PatternFlags flags) {
    this.index = index;
    this.alphabet = index.settings().alphabet();
    this.flags = flags;
  }

  static boolean isSequence(Alphabet alphabet) {
    return alphabet == Alphabet.DNA || alphabet == Alphabet.PROTEIN;
  }

  /** If the index has no documents, prints a note and returns true. */
  static boolean noteIfEmpty(IndexDetails index, Console console) {
    boolean empty = index.version().documents() == 0;
    if (empty) {
      console.note("%s@%s has no documents".formatted(index.name(), index.version().version()));
    }
    return empty;
  }

  /** Refuses a typed pattern that the alphabet rules out, if it is plain what was meant. */
  void refuseIfMistaken(String typed, UserSystem system) {
    if (flags.hex || flags.matching.regex) {
      return;
    }
    boolean foreign = isSequence(alphabet) && !SEQUENCE.matcher(typed).matches();
    boolean noIds = alphabet == Alphabet.TOKENS && typed.chars().anyMatch(Character::isLetter);
    if ((foreign || noIds) && system.isFile(typed)) {
      throw new CommandException("'" + typed + "' " + FILE);
    }
    if (foreign && EXPRESSION_SYMBOL.matcher(typed).find()) {
      throw new CommandException(
          shown(Symbols.of(typed)) + " is no sequence; give --regex if it is a regular expression");
    }
  }

  /**
   * Notes each cause once.
   *
   * @param found tells whether the pattern with a given number is known to have a hit
   */
  void explain(Search search, IntPredicate found, Console console) {
    if (noteIfEmpty(index, console) || flags.hex || alphabet == Alphabet.TOKENS) {
      return;
    }
    Map<String, Group> groups = new LinkedHashMap<>();
    List<Symbols> patterns = search.query().patterns();
    for (int i = 0; i < patterns.size(); i++) {
      String cause =
          found.test(i)
              ? null
              : cause(patterns.get(i), i < flags.typed.size(), console.host().system());
      if (cause != null) {
        groups.merge(
            cause,
            new Group(search.labels().get(i), 0),
            (group, _) -> new Group(group.first(), group.others() + 1));
      }
    }
    groups.forEach((cause, group) -> {
      String others =
          group.others() == 0 ? "" : " (like " + Amounts.of(group.others(), "other pattern") + ")";
      console.note(shown(group.first()) + others + " " + cause);
    });
  }

  private @Nullable String cause(Symbols pattern, boolean typed, UserSystem system) {
    String text = pattern.slice(0, Math.min(pattern.length(), LONGEST_EXAMINED)).toString();
    if (typed && system.isFile(text)) {
      return FILE;
    }
    if (alphabet != Alphabet.DNA && BASES.matcher(text).matches()) {
      return "looks like DNA, but the index holds %s; make one with --alphabet dna"
          .formatted(Values.spelling(alphabet));
    }
    return isSequence(alphabet) ? causeInSequences(text) : causeInText(text, typed);
  }

  private @Nullable String causeInSequences(String text) {
    boolean regex = flags.matching.regex;
    if (alphabet == Alphabet.DNA && !regex && AMINO_ACID.matcher(text).find()) {
      return "has letters that are no bases, and the index holds dna";
    }
    if (alphabet == Alphabet.DNA && !regex && INOSINE.matcher(text).find()) {
      return "has I, which is no IUPAC code; for inosine write N, with --iupac";
    }
    if (alphabet == Alphabet.DNA && !flags.matching.iupac && IUPAC_CODE.matcher(text).find()) {
      return regex
          ? "has IUPAC codes, which are plain letters with --regex; write [CT] for Y, and so on"
          : "has IUPAC codes, which stand for their bases only with --iupac";
    }
    if (!regex && text.contains("-")) {
      return "has gaps, which add drops by default; leave them out";
    }
    boolean wildcard = text.contains(".") || (alphabet == Alphabet.DNA && text.contains("*"));
    return !regex && wildcard ? EXPRESSION : null;
  }

  private @Nullable String causeInText(String text, boolean typed) {
    if (!flags.matching.regex && EXPRESSION_SYNTAX.matcher(text).find()) {
      return EXPRESSION;
    }
    if (IDS.matcher(text).matches()) {
      return "looks like token ids, but the index holds bytes; make one with --alphabet tokens";
    }
    if (!typed && text.contains("\t")) {
      return "has a tab; a table of names and patterns must be in a file named .tsv";
    }
    if (!typed && (text.startsWith(" ") || text.endsWith(" "))) {
      return "starts or ends with a space, which is part of the pattern";
    }
    return index.settings().layout() == Layout.WORDS
        ? "was looked for only where words start, as the layout is words; --layout balanced makes"
            + " an index that looks everywhere"
        : null;
  }

  private static String shown(Symbols label) {
    boolean clipped = label.length() > LONGEST_SHOWN;
    return "'" + (clipped ? label.slice(0, LONGEST_SHOWN) + "..." : label) + "'";
  }
}
