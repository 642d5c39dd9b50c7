package dev.suffixd.engine.remote;

import dev.suffixd.engine.step.SharedPart;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The last {@link SharedPart}s that have crossed a line, as one end of it remembers them. The
 * sender numbers them from 1 and never reuses a number, so a number cannot name the wrong part.
 */
final class SharedParts {
  /** Both ends must agree on this, so changing it needs a new protocol number. */
  private static final int SLOTS = 4;

  private final @Nullable Object[] parts = new Object[SLOTS];
  private final int[] numbers = new int[SLOTS];
  private int last;

  /** Returns the number under which the receiver has this very instance, or 0. */
  @SuppressWarnings("ReferenceEquality")
  int find(Object part) {
    for (int slot = 0; slot < SLOTS; slot++) {
      if (parts[slot] == part) {
        return numbers[slot];
      }
    }
    return 0;
  }

  /** Numbers a part that is about to be sent. */
  int add(Object part) {
    put(++last, part);
    return last;
  }

  void put(int number, Object part) {
    parts[Math.floorMod(number, SLOTS)] = part;
    numbers[Math.floorMod(number, SLOTS)] = number;
  }

  Object get(int number) {
    Object part = parts[Math.floorMod(number, SLOTS)];
    if (part == null || numbers[Math.floorMod(number, SLOTS)] != number) {
      throw new UnknownContent("a part of an earlier step that it refused");
    }
    return part;
  }

  /** Makes the sender send every part again. */
  void forget() {
    Arrays.fill(parts, null);
  }
}
