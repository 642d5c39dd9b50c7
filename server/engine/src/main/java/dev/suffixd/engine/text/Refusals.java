package dev.suffixd.engine.text;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.Reason;
import dev.suffixd.shard.Ability;
import dev.suffixd.shard.ShardFormat;
import java.util.List;

/** Builds the errors that several calls share. */
public final class Refusals {
  private static final int MAX_CLIP = 64 << 10;

  private Refusals() {}

  /** Throws unless a call has at least one of something. */
  public static void checkSome(List<?> given, String what) {
    if (given.isEmpty()) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST, "the call has no " + what + "; give at least one");
    }
  }

  /** Throws if a call has more than {@code most} of something. */
  public static void checkCount(int count, int most, String what) {
    if (count > most) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "the call has %d %ss, and the limit is %d; make several calls"
              .formatted(count, what, most));
    }
  }

  /** Returns at how many symbols strings are clipped, if that is allowed. */
  public static int clip(long symbols) {
    if (symbols < 0 || symbols > MAX_CLIP) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "strings are clipped at 0 to " + MAX_CLIP + " symbols; extract an occurrence for more");
    }
    return (int) symbols;
  }

  /** Throws unless a number that errors call {@code what} is at least 1. */
  public static void checkPositive(long number, String what) {
    if (number < 1) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST, what + " is " + number + "; use 1 or more");
    }
  }

  /** Throws unless an index has the ability that it takes to answer {@code what}. */
  public static void checkAble(Index index, Ability ability, String what) {
    ShardFormat format = index.settings().format();
    if (!format.has(ability)) {
      throw new DatabaseException(
          Reason.WRONG_LAYOUT, "index '" + index.name() + "' " + format.refusal(ability, what));
    }
  }
}
