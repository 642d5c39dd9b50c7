package dev.suffixd.engine;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.api.tree.Move;
import dev.suffixd.engine.api.tree.Start;
import dev.suffixd.engine.api.tree.TreePath;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.succinct.Internal;
import java.util.List;

/**
 * The limits on a database's queries.
 *
 * @param patternSymbols the length of a pattern or a prefix
 * @param items the patterns, ranges, paths or pairs in one call
 * @param analyses how many analyses compute at once; others wait
 */
public record QueryLimits(int patternSymbols, int items, int analyses) {
  /** 512 Ki symbols, 100,000 items and one analysis. */
  public static final QueryLimits DEFAULT = new QueryLimits(512 << 10, 100_000, 1);

  void check(Query query, Alphabet alphabet) {
    List<byte[]> patterns = query.patterns();
    checkItems(patterns, "pattern");
    for (int i = 0; i < patterns.size(); i++) {
      if (patterns.get(i).length > patternSymbols && !query.handles().contains(i)) {
        checkLength(patterns.get(i), "pattern " + (i + 1), alphabet);
      }
    }
  }

  void check(List<TreePath> paths, Alphabet alphabet) {
    checkItems(paths, "path");
    for (TreePath path : paths) {
      check(path.start(), alphabet);
      checkLetters(path, alphabet);
      for (Move move : path.moves()) {
        if (move instanceof Move.Lca lca) {
          check(lca.other(), alphabet);
        }
      }
    }
  }

  /** Limits the letters that a path reads, since they must all fit in one response. */
  private static void checkLetters(TreePath path, Alphabet alphabet) {
    int most = Page.BYTES / alphabet.width();
    if (path.moves().size() > most
        && path.moves().stream().filter(Move.Letter.class::isInstance).count() > most) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "a path reads more than the limit of %d letters; use several paths, or extract the text"
              .formatted(most));
    }
  }

  void check(Start start, Alphabet alphabet) {
    if (start instanceof Start.Pattern pattern) {
      checkLength(pattern.symbols(), "the pattern", alphabet);
    }
  }

  void checkItems(List<?> given, String what) {
    if (given.size() > items) {
      throw tooMany(what + "s");
    }
  }

  /** Returns the error for a call that has more than {@link #items} of something. */
  @Internal
  public DatabaseException tooMany(String what) {
    return new DatabaseException(
        Reason.LIMIT_EXCEEDED,
        "the call has too many %s, and the limit is %d; make several calls, or raise --max-patterns"
            .formatted(what, items));
  }

  void checkLength(byte[] pattern, String what, Alphabet alphabet) {
    int symbols = Math.ceilDiv(pattern.length, alphabet.width());
    if (symbols > patternSymbols) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "%s has %d symbols, and the limit is %d; search for a part of it, or raise --max-pattern-length"
              .formatted(what, symbols, patternSymbols));
    }
  }
}
