package dev.suffixd.glob;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * A pattern of paths, in the syntax of git's wildmatch and optionally with ripgrep's braces. Safe
 * to share between threads.
 *
 * <p>A glob is a nondeterministic automaton whose states all advance together (Thompson, 1968).
 * Braces are never expanded. Space: O(glob). Time: O(glob) for each character of the path.
 */
public final class Glob {
  /** What of a path has to match. */
  enum Extent {
    /** All of it. */
    PATH,
    /** Its start, up to one of its slashes. */
    FOLDER,
    /** Either of these. */
    PATH_OR_FOLDER
  }

  /** Arguments that are states point forward, so one pass follows all that read nothing. */
  private final Operation[] operations;

  private final int[] arguments;
  private final List<CharacterClass> classes;

  /** A short string that every match holds. */
  private final String required;

  /** The most steps for a character. */
  private final int cost;

  Glob(Operation[] operations, int[] arguments, List<CharacterClass> classes, String required) {
    this.operations = operations;
    this.arguments = arguments;
    this.classes = classes;
    this.required = required;
    this.cost = operations.length + classes.stream().mapToInt(each -> each.ranges().length).sum();
  }

  /**
   * Compiles a glob in which braces are plain characters.
   *
   * @throws MalformedGlobException if it is none
   */
  public static Glob of(String glob) {
    return new GlobParser(glob, false).parse();
  }

  /** Tells whether a whole path matches. */
  public boolean matches(String path) {
    return matches(path, 0, path.length(), Extent.PATH, _ -> {});
  }

  /** Matches the part {@code [from, to)} of a text, and tells {@code work} of its steps. */
  boolean matches(String text, int from, int to, Extent extent, IntConsumer work) {
    work.accept(1 + to - from);
    if (to - from < required.length() || text.indexOf(required, from, to) < 0) {
      return false;
    }
    int accept = operations.length - 1;
    BitSet active = new BitSet(operations.length);
    BitSet next = new BitSet(operations.length);
    active.set(0);
    for (int at = from; !active.isEmpty(); ) {
      work.accept(cost);
      followEmpty(active);
      if (at == to) {
        return extent != Extent.FOLDER && active.get(accept);
      }
      int character = text.codePointAt(at);
      if (character == '/' && extent != Extent.PATH && active.get(accept)) {
        return true;
      }
      read(character, active, next);
      BitSet spare = active;
      active = next;
      next = spare;
      at += Character.charCount(character);
    }
    return false;
  }

  /** Adds the states that can be reached without reading. */
  private void followEmpty(BitSet states) {
    for (int state = states.nextSetBit(0); state >= 0; state = states.nextSetBit(state + 1)) {
      switch (operations[state]) {
        case STAR, DOUBLE_STAR -> states.set(state + 1);
        case JUMP -> states.set(arguments[state]);
        case FORK -> {
          states.set(state + 1);
          states.set(arguments[state]);
        }
        case CHARACTER, ONE, CLASS, ACCEPT -> {}
      }
    }
  }

  private void read(int character, BitSet states, BitSet next) {
    next.clear();
    for (int state = states.nextSetBit(0); state >= 0; state = states.nextSetBit(state + 1)) {
      Operation operation = operations[state];
      boolean reads =
          switch (operation) {
            case CHARACTER -> character == arguments[state];
            case ONE, STAR -> character != '/';
            case CLASS -> classes.get(arguments[state]).holds(character);
            case DOUBLE_STAR -> true;
            case FORK, JUMP, ACCEPT -> false;
          };
      if (reads) {
        boolean repeats = operation == Operation.STAR || operation == Operation.DOUBLE_STAR;
        next.set(repeats ? state : state + 1);
      }
    }
  }
}
