package dev.suffixd.glob;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Compiles a glob in one pass, without recursion, to at most two states for each character. */
final class GlobParser {
  private static final int NONE = -1;
  private static final int LONGEST_CLASS_NAME = "xdigit".length();

  /** So much of a literal is enough to rule out most texts. */
  private static final int LONGEST_REQUIRED = 16;

  /** An open brace. */
  private static final class Group {
    final boolean startsSegment;

    /** The fork before the current alternative. */
    int fork;

    /** The jump after the latest finished alternative. Each points to the one before, for now. */
    int jump = NONE;

    Group(boolean startsSegment, int fork) {
      this.startsSegment = startsSegment;
      this.fork = fork;
    }
  }

  private final String glob;
  private final boolean braces;
  private final Operation[] operations;
  private final int[] arguments;
  private final List<CharacterClass> classes = new ArrayList<>();
  private final Deque<Group> groups = new ArrayDeque<>();
  private final StringBuilder literal = new StringBuilder();
  private String required = "";
  private int states;
  private int at;

  /** Whether a segment of the path starts at {@link #at}. */
  private boolean startsSegment = true;

  GlobParser(String glob, boolean braces) {
    this.glob = glob;
    this.braces = braces;
    this.operations = new Operation[2 * glob.length() + 1];
    this.arguments = new int[operations.length];
  }

  Glob parse() {
    while (at < glob.length()) {
      startsSegment = parseNext();
    }
    if (!groups.isEmpty()) {
      throw new MalformedGlobException("a { is never closed; add }, or write \\{");
    }
    emit(Operation.ACCEPT, 0);
    return new Glob(
        Arrays.copyOf(operations, states),
        Arrays.copyOf(arguments, states),
        List.copyOf(classes),
        required);
  }

  /** Compiles one element, and tells whether a segment starts after it. */
  private boolean parseNext() {
    if (take("*")) {
      return stars();
    } else if (take("?")) {
      emit(Operation.ONE, 0);
    } else if (take("[")) {
      emit(Operation.CLASS, classes.size());
      classes.add(characterClass());
    } else if (braces && take("{")) {
      groups.push(new Group(startsSegment, emit(Operation.FORK, states + 1)));
      return startsSegment;
    } else if (!groups.isEmpty() && take(",")) {
      Group group = groups.element();
      group.jump = emit(Operation.JUMP, group.jump);
      arguments[group.fork] = states;
      group.fork = emit(Operation.FORK, states + 1);
      return group.startsSegment;
    } else if (!groups.isEmpty() && take("}")) {
      close(groups.pop());
    } else {
      int character = character();
      emit(Operation.CHARACTER, character);
      return character == '/';
    }
    return false;
  }

  private void close(Group group) {
    for (int jump = group.jump, earlier; jump != NONE; jump = earlier) {
      earlier = arguments[jump];
      arguments[jump] = states;
    }
  }

  /** Two or more stars cross slashes if they are a whole segment, and are one star otherwise. */
  private boolean stars() {
    int second = at;
    while (glob.startsWith("*", at)) {
      at++;
    }
    boolean crosses = startsSegment && at > second && endsSegment();
    if (crosses && take("/")) {
      // Any number of folders, which may be none.
      emit(Operation.FORK, states + 3);
      emit(Operation.DOUBLE_STAR, 0);
      append(Operation.CHARACTER, '/');
      return true;
    }
    emit(crosses ? Operation.DOUBLE_STAR : Operation.STAR, 0);
    return false;
  }

  private boolean endsSegment() {
    return at == glob.length()
        || glob.charAt(at) == '/'
        || glob.startsWith("\\/", at)
        || (!groups.isEmpty() && ",}".indexOf(glob.charAt(at)) >= 0);
  }

  private CharacterClass characterClass() {
    boolean negated = take("!") || take("^");
    IntStream.Builder ranges = IntStream.builder();
    do {
      if (at == glob.length()) {
        throw new MalformedGlobException("a [ is never closed; add ], or write \\[");
      }
      if (!takeNamedClass(ranges)) {
        int low = character();
        ranges.add(low).add(low);
        if (at + 1 < glob.length() && !glob.startsWith("-]", at) && take("-")) {
          ranges.add(low).add(character());
        }
      }
    } while (!take("]"));
    return new CharacterClass(ranges.build().toArray(), negated);
  }

  private boolean takeNamedClass(IntStream.Builder ranges) {
    if (!glob.startsWith("[:", at)) {
      return false;
    }
    int start = at + 2;
    int end = glob.indexOf(']', start, Math.min(glob.length(), start + 2 * LONGEST_CLASS_NAME));
    if (end <= start || glob.charAt(end - 1) != ':') {
      return false;
    }
    String named = CharacterClass.NAMED.get(glob.substring(start, end - 1));
    if (named == null) {
      throw new MalformedGlobException(
          glob.substring(at, end + 1) + " names no class; use one such as [:alpha:] or [:digit:]");
    }
    named.chars().forEach(ranges);
    at = end + 1;
    return true;
  }

  private int character() {
    if (take("\\") && at == glob.length()) {
      throw new MalformedGlobException("nothing follows the last backslash; write \\\\ for one");
    }
    int character = glob.codePointAt(at);
    at += Character.charCount(character);
    return character;
  }

  private boolean take(String text) {
    boolean next = glob.startsWith(text, at);
    at += next ? text.length() : 0;
    return next;
  }

  /** Adds a state, and keeps track of the longest literal that no match can go around. */
  private int emit(Operation operation, int argument) {
    if (operation != Operation.CHARACTER || !groups.isEmpty()) {
      literal.setLength(0);
    } else if (literal.length() < LONGEST_REQUIRED) {
      literal.appendCodePoint(argument);
      required = literal.length() > required.length() ? literal.toString() : required;
    }
    return append(operation, argument);
  }

  private int append(Operation operation, int argument) {
    operations[states] = operation;
    arguments[states] = argument;
    return states++;
  }
}
