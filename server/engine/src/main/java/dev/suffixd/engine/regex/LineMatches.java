package dev.suffixd.engine.regex;

import com.google.re2j.Matcher;
import dev.suffixd.shard.Delimiters;
import org.jspecify.annotations.Nullable;

/**
 * An expression's matches in one line, from the left. As in RE2, an empty one right after another
 * does not count.
 */
public final class LineMatches {
  /**
   * Where the search stands: the first char at which a match may start, and the end of the latest
   * one.
   */
  public record State(int from, int lastEnd) {}

  private final Expression expression;
  private final LineChars line;
  private final Programs programs;
  private int from;
  private int start;
  private int end = -1;

  /** Starts before the first match. */
  public LineMatches(Expression expression, Programs programs, LineChars line) {
    this.expression = expression;
    this.line = line;
    this.programs = programs;
  }

  /** Moves to the next match, and tells whether there is one. */
  public boolean next() {
    Program program = programs.of(expression);
    int group = program.later() == null ? 0 : 1;
    for (Matcher found = search(program); found != null; found = search(program)) {
      int at = found.start(group);
      int after = found.end(group);
      boolean startsWord =
          expression.delimiters.equals(Delimiters.NONE)
              || (at < line.length() && !expression.delimiters.contains(line.charAt(at)));
      boolean counts = startsWord && (after > at || at != end);
      from =
          counts && after > at
              ? after
              : at
                  + (at == line.length()
                      ? 1
                      : Character.charCount(Character.codePointAt(line, at)));
      if (counts) {
        start = at;
        end = after;
        return true;
      }
    }
    from = line.length() + 1;
    return false;
  }

  private @Nullable Matcher search(Program program) {
    if (from > line.length()) {
      return null;
    }
    if (program.later() == null || from == 0) {
      Matcher first = program.first().matcher(line);
      return first.find(from) ? first : null;
    }
    Matcher later = program.later().matcher(line);
    return later.find(from - Character.charCount(Character.codePointBefore(line, from)))
        ? later
        : null;
  }

  /** Returns the line's bytes before the match. */
  public int start() {
    return line.offset(start);
  }

  /** Returns the line's bytes up to the match's end. */
  public int end() {
    return line.offset(end);
  }

  /** Returns where the search stands. */
  public State state() {
    return new State(from, end);
  }

  /** Goes back to where it stood. */
  public void restore(State state) {
    from = state.from();
    end = state.lastEnd();
  }
}
