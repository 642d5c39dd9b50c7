package dev.suffixd.shard.sort;

import dev.suffixd.shard.Monitor;
import java.lang.foreign.Arena;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the suffixes of many documents over any integer alphabet in O(n + σ) time, by induced
 * sorting (SA-IS, of Nong, Zhang and Chan).
 *
 * <p>A suffix is of type S if it is smaller than the next one and otherwise of type L; an S after
 * an L starts at an <em>LMS position</em> (leftmost S). Once the LMS positions are in order, two
 * scans induce the order of all the rest. The same two scans sort the substrings from each LMS
 * position to the next; naming those gives a text of at most half the length, whose suffixes are in
 * the order of the LMS positions. If few substrings are distinct, an {@link LmsDictionary} names
 * them faster. Otherwise an {@link LmsInducer} does, if the work array has space for its counters.
 *
 * <p>Terminators all have the code 0 yet differ, in text order. They are put in place before each
 * scan and never induced, and an LMS position that is a terminator gets the name 0: the shorter
 * text then has terminators of the same kind.
 *
 * <p>Space: the suffix array, which also holds the shorter texts, n/4 bytes of marks for the LMS
 * positions, and 8σ bytes at a time.
 */
public final class SuffixSorter {
  /** The units of work that are reported for each symbol of ordinary text. */
  public static final int WORK_PER_SYMBOL = 5;

  /** Each of at most 31 shorter texts needs its padding. */
  static final int PADDING = CodedText.LEADING + CodedText.TRAILING_BYTES / Integer.BYTES;

  static final int SLACK = 32 * PADDING;

  private final Supplier<Arena> temporary;
  private final BuildWorkers workers;

  private SuffixSorter(Supplier<Arena> temporary, BuildWorkers workers) {
    this.temporary = temporary;
    this.workers = workers;
  }

  /** Returns the positions of a text with codes below {@code alphabet}, in suffix order. */
  public static Ints sort(CodedText text, int alphabet, Arena arena, Monitor monitor) {
    return sort(text, alphabet, arena, Workspace::new, monitor);
  }

  /** Sorts with the buckets in arenas from {@code temporary}, which it closes. */
  static Ints sort(
      CodedText text, int alphabet, Arena arena, Supplier<Arena> temporary, Monitor monitor) {
    return new SuffixSorter(temporary, BuildWorkers.alone(monitor))
        .run(text, alphabet, arena, null);
  }

  /**
   * Sorts with the help of idle threads, which must be able to use the text and the arena. Fills
   * the transform, if there is one.
   */
  public static Ints sort(
      CodedText text,
      int alphabet,
      Arena arena,
      @Nullable Transform transform,
      BuildWorkers workers) {
    return new SuffixSorter(Workspace::new, workers).run(text, alphabet, arena, transform);
  }

  private Ints run(CodedText text, int alphabet, Arena arena, @Nullable Transform transform) {
    if (text.length() > 0 && text.get(text.length() - 1) != 0) {
      throw new IllegalArgumentException("the text must end in a terminator");
    }
    Ints room = Ints.allocate((long) text.length() + SLACK, arena);
    if (workers.hasSpare()) {
      // Two threads take the page faults in half the time.
      workers.split(room.length(), room::clear);
    }
    sortInto(room, text, alphabet, transform);
    if (transform != null) {
      transform.findRuns();
    }
    return room.slice(0, text.length());
  }

  /** Takes {@code room} with zeros where the result goes. */
  private void sortInto(Ints room, CodedText text, int alphabet, @Nullable Transform transform) {
    try (Arena marks = temporary.get()) {
      LmsPositions lmsPositions = new LmsPositions(text, marks);
      int sorted =
          lmsPositions.count() == 0 ? 0 : sortLmsSuffixes(text, alphabet, lmsPositions, room);
      try (Arena buckets = temporary.get()) {
        new Inducer(text, alphabet, lmsPositions, room, buckets, workers)
            .sortFromLms(sorted, transform);
      }
    }
  }

  /**
   * Leaves the LMS positions at the front of {@code room} in suffix order, with or without the
   * terminators, and returns their number.
   */
  private int sortLmsSuffixes(CodedText text, int alphabet, LmsPositions lmsPositions, Ints room) {
    int count = lmsPositions.count();
    int start = room.length() - count - PADDING;
    Ints shorter = room.slice(start + CodedText.LEADING, start + CodedText.LEADING + count);
    int distinct =
        LmsDictionary.name(text, alphabet, lmsPositions, room, shorter, temporary, workers);
    if (distinct == LmsDictionary.TOO_MANY) {
      boolean marked = LmsInducer.fits(text, alphabet, room);
      int sorted =
          marked
              ? new LmsInducer(text, alphabet, room, workers).sort(lmsPositions)
              : sortLmsSubstrings(text, alphabet, lmsPositions, room);
      LmsNames names = new LmsNames(text, lmsPositions, room, sorted);
      if (!marked) {
        names.markByComparing();
      }
      distinct = names.name();
      if (distinct == sorted) {
        return sorted;
      }
      names.moveTo(shorter);
    }
    room.clear(start, start + CodedText.LEADING);
    room.clear(0, count);
    CodedText named = new CodedText(room.slice(start, room.length()).segment(), count, 2);
    sortNames(named, distinct + 1, room.slice(0, start));
    lmsPositions.copyTo(shorter);
    workers.split(count, (from, to) -> shorter.lookUp(room, from, to, room));
    return count;
  }

  private int sortLmsSubstrings(
      CodedText text, int alphabet, LmsPositions lmsPositions, Ints room) {
    try (Arena buckets = temporary.get()) {
      return new Inducer(text, alphabet, lmsPositions, room, buckets, workers).sortLmsSubstrings();
    }
  }

  private void sortNames(CodedText names, int alphabet, Ints room) {
    if (RepeatedNames.pays(names.length(), alphabet, room.length())) {
      new RepeatedNames(names, alphabet, room)
          .sort((runs, front) -> sortInto(front, runs, alphabet, null));
    } else {
      sortInto(room, names, alphabet, null);
    }
  }
}
