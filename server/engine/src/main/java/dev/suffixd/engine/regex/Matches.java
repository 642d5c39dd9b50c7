package dev.suffixd.engine.regex;

import dev.suffixd.catalog.system.MemoryBudget;
import dev.suffixd.engine.pattern.WorkLimit;
import dev.suffixd.engine.text.Utf8;
import dev.suffixd.shard.Delimiters;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.safere.Utf8Input;
import org.safere.Utf8Matcher;

/**
 * An expression's matches in a part of a document, from the left. As in RE2, an empty one right
 * after another does not count.
 *
 * <p>SafeRE cannot be stopped, and needs its text in one array. So the text is searched in short
 * windows, which end at a line's end where they can. A window grows only while one attempt to match
 * outlasts it; see {@link Translation}. So a chromosome takes little memory, a search can be
 * cancelled, and the text that is read again can be counted.
 */
public final class Matches {
  private static final int WINDOW = 1 << 12;

  /** A larger window counts against the query memory. */
  private static final int FREE_WINDOW = 1 << 20;

  /** A window is held as it is stored, and with up to three bytes for each of those. */
  private static final int COPIES = 4;

  /** The most bytes times instructions of one search, which cannot be stopped. */
  private static final long MAX_SEARCH = 1L << 31;

  /** So that its copy fits in an array. */
  private static final int MAX_WINDOW = 1 << 28;

  private static final int MARK_BYTES = Utf8.length(Atoms.BYTE_ORDER_MARK);

  /** Gives the part's bytes. */
  public interface Reader {
    /** Returns {@code [from, to)}. */
    byte[] read(int from, int to);
  }

  /** Where a part starts. */
  public enum Start {
    DOCUMENT,
    LINE,
    /** Within a line, so its first character is only context. */
    CUT
  }

  /**
   * Where the search stands: the first byte at which a match may start, and the end of the latest
   * one.
   */
  public record State(int from, int lastEnd) {}

  private final Expression expression;
  private final Programs programs;
  private final Reader reader;
  private final int length;
  private final Start kind;
  private final WorkLimit work = new WorkLimit();

  /** Where the text starts, after any byte order mark. */
  private int origin;

  private int from;
  private int start;
  private int end = -1;
  private int size = WINDOW;
  private @Nullable Window window;

  /** Whether a match at the very start of the document is still to be tried. */
  private boolean atStart;

  /** Starts before the first match in so many bytes. */
  public Matches(Expression expression, Programs programs, Reader reader, int length, Start kind) {
    this.expression = expression;
    this.programs = programs;
    this.reader = reader;
    this.length = length;
    this.kind = kind;
    if (kind != Start.LINE && length > 0) {
      byte[] head = reader.read(0, Math.min(length, Utf8.LONGEST));
      int first = Utf8.decode(head, 0, head.length);
      origin =
          kind == Start.DOCUMENT && expression.dropsMark && first == Atoms.BYTE_ORDER_MARK
              ? MARK_BYTES
              : 0;
      from = kind == Start.CUT ? Utf8.length(first) : origin;
    }
    restore(state());
  }

  /** Moves to the next match, and tells whether there is one. */
  public boolean next() {
    while (from <= length && origin < length) {
      if (size > WINDOW ? searchGrown() : search()) {
        return true;
      }
    }
    return false;
  }

  private boolean search() {
    Program program = programs.of(expression);
    window = window != null ? window : new Window(program);
    return window.search(program);
  }

  /** A grown window serves one match, since each search of it may read all of it. */
  private boolean searchGrown() {
    int bytes = Math.min(size, length - from);
    if (!work.allows(from, bytes)) {
      throw tooMuchWork("reads far ahead for each of many matches");
    }
    Optional<MemoryBudget.Reservation> memory =
        bytes > FREE_WINDOW
            ? Optional.of(programs.reserveText((long) COPIES * bytes))
            : Optional.empty();
    try {
      Program program = programs.of(expression);
      return new Window(program).search(program);
    } finally {
      memory.ifPresent(MemoryBudget.Reservation::close);
    }
  }

  private WorkLimit.Exceeded tooMuchWork(String problem) {
    return new WorkLimit.Exceeded(
        "the regular expression '%.80s' %s".formatted(expression.source().text(), problem),
        "bound its repetitions, as in .{0,200} for .*");
  }

  /** The text from {@link #from} on. It holds no program, since those may be evicted. */
  private final class Window {
    private final int base;
    private final Haystack text;
    private final boolean cut;
    private final boolean last;
    private int offset;

    Window(Program program) {
      this.base = Math.max(origin, from - Utf8.LONGEST);
      byte[] raw = reader.read(base, (int) Math.min(length, (long) from + size + 1));
      size = WINDOW;
      int first = from - base;
      int to = raw.length;
      this.last = base + to == length;
      int lineEnd = last || expression.source().multiline() ? first : lastLineEnd(raw, first);
      this.cut = !last && lineEnd == first;
      if (cut) {
        to = Utf8.endUpTo(raw, to, first);
        to -= raw[to - 1] == '\r' ? 1 : 0;
      } else if (!last) {
        to = lineEnd;
      }
      int before = first == 0 ? '\n' : Utf8.decodeBefore(raw, 0, first);
      this.text =
          new Haystack(raw, first, to, before, program.representatives, expression.dropsReturns);
      this.offset = text.start;
      if (cut) {
        text.fill(program.filler, program.fillers);
      }
    }

    private static int lastLineEnd(byte[] raw, int first) {
      int at = raw.length;
      while (at > first && raw[at - 1] != '\n') {
        at--;
      }
      return at;
    }

    /** Searches once, moves on, and tells whether it has found a match that counts. */
    boolean search(Program program) {
      programs.poll(expression, text.end - offset);
      // A new matcher keeps to the automata. One with a region would often use a slower method.
      int shift = atStart ? offset : text.before(offset);
      Utf8Matcher found =
          program
              .form(atStart, cut)
              .matcher(Utf8Input.trusted(text.bytes, shift, text.length - shift));
      if (!found.find()) {
        if (!atStart) {
          leave();
        }
        atStart = false;
        return false;
      }
      int at = atStart ? offset : text.after(shift + found.start());
      if (cut && shift + found.end() >= text.end) {
        retry(Math.min(at, text.end));
        return false;
      }
      atStart = false;
      return take(at, shift + found.end(program.hasGroup() ? 1 : 0));
    }

    private boolean take(int at, int after) {
      if (at == text.end && text.bytes[at - 1] == '\n') {
        // No line starts here, or it does in the next window.
        leave();
        return false;
      }
      int first = base + text.rawOffset(at);
      boolean counts = mayStart(at, first) && (after > at || first != end);
      if (counts) {
        start = first;
        end = base + text.rawOffset(after);
      }
      if (at == text.end) {
        leave();
      } else {
        offset = counts && after > at ? after : text.after(at);
        from = base + text.rawOffset(offset);
      }
      return counts;
    }

    /** On an index of words, a match starts a word. The line feed before a document is not real. */
    private boolean mayStart(int at, int first) {
      boolean opensDocument = first == 0 && kind == Start.DOCUMENT;
      return expression.delimiters.equals(Delimiters.NONE)
          || (at < text.end
              && expression.delimiters.startsWord(
                  opensDocument ? -1 : text.bytes[at - 1] & 255, text.bytes[at] & 255));
    }

    private void leave() {
      from = base + text.rawOffset(text.end) + (last ? 1 : 0);
      window = null;
    }

    /** Goes on from an attempt that is undecided, with twice the text that it has read. */
    private void retry(int at) {
      from = base + text.rawOffset(at);
      long read = (long) base + text.rawOffset(text.end) - from;
      long largest = Math.min(MAX_WINDOW, MAX_SEARCH / expression.instructions());
      if (read + 2 * Utf8.LONGEST >= largest) {
        throw tooMuchWork("is still undecided after %d bytes".formatted(read));
      }
      size = Math.clamp(2 * read, WINDOW, (int) largest);
      window = null;
    }
  }

  /** Returns the bytes before the match. */
  public int start() {
    return start;
  }

  /** Returns the bytes up to the match's end. */
  public int end() {
    return end;
  }

  /** Returns where the search stands. */
  public State state() {
    return new State(from, end);
  }

  /** Goes back to where it stood. */
  public void restore(State state) {
    from = state.from();
    end = state.lastEnd();
    size = WINDOW;
    window = null;
    atStart = from == origin && kind == Start.DOCUMENT && expression.source().multiline();
  }
}
