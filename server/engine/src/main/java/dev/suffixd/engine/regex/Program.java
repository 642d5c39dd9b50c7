package dev.suffixd.engine.regex;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safere.Pattern;

/**
 * An expression as SafeRE has compiled it, each form at its first use. For one thread.
 *
 * <p>SafeRE cannot look around, and starts only at the start of its text. So a search begins with
 * the character before the match, which also gives anchors their context. A whole word is a group,
 * followed by the character after it.
 */
final class Program {
  final Representatives representatives;
  final byte[] filler;

  /** Enough for any attempt that is alive at a cut to succeed. */
  final int fillers;

  private final Term term;
  private final CodePoints before;
  private final @Nullable Term after;
  private final @Nullable Pattern[] forms = new Pattern[4];
  private final int fillerCharacter;

  /**
   * Compiles nothing yet.
   *
   * @param before the characters that may come before a match
   * @param after those that may follow it, or null for any
   */
  Program(Syntax.Parsed parsed, CodePoints before, @Nullable CodePoints after) {
    Set<CodePoints> sets = new HashSet<>(parsed.sets());
    sets.add(before);
    sets.add(after == null ? before : after);
    this.representatives = new Representatives(sets);
    this.fillerCharacter = representatives.unused();
    this.filler = Character.toString(fillerCharacter).getBytes(UTF_8);
    this.fillers = (int) parsed.term().size(1) + 1;
    this.term = parsed.term();
    this.before = before;
    this.after =
        after == null
            ? null
            : new Term.Choice(List.of(Term.Anchor.TEXT_END, new Term.Chars(after)));
  }

  /** Tells whether the match proper is the first group. */
  boolean hasGroup() {
    return after != null;
  }

  /**
   * Returns one form.
   *
   * @param atStart whether it is for the very start of a document, where no character comes before
   * @param cut whether the text is cut short, and followed by fillers
   */
  Pattern form(boolean atStart, boolean cut) {
    int index = (atStart ? 2 : 0) + (cut ? 1 : 0);
    Pattern form = forms[index];
    if (form == null) {
      Translation translation =
          new Translation(representatives, cut ? CodePoints.of(fillerCharacter) : null);
      String body = translation.of(term);
      form =
          Pattern.compile(
              (atStart ? "\\A" : translation.ofText(before))
                  + (after == null ? body : "(" + body + ")" + translation.of(after)),
              Pattern.UNIX_LINES);
      forms[index] = form;
    }
    return form;
  }
}
