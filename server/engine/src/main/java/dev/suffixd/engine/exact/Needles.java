package dev.suffixd.engine.exact;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.IndexSettings;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.engine.Query;
import dev.suffixd.engine.Strand;
import dev.suffixd.engine.api.search.PatternFlag;
import dev.suffixd.engine.api.search.PatternOptions;
import dev.suffixd.engine.cursor.Handles;
import dev.suffixd.engine.cursor.NodeString;
import dev.suffixd.engine.cursor.RequestHash;
import dev.suffixd.engine.regex.Expression;
import dev.suffixd.engine.scope.DocumentFilter;
import dev.suffixd.engine.step.SharedPart;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.engine.text.LongStrings;
import dev.suffixd.engine.text.Refusals;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.RowRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What to look for in the stored text: each pattern, its reverse complement, or the one and then
 * the other. So needles are in order of pattern and strand.
 *
 * @param patterns the needles' symbols
 * @param strand which of the three it is
 * @param fixed the needles that are no strings, whose symbols only hold their place
 * @param options how they match, as that applies to the alphabet
 * @param expressions one for each pattern if they are regular expressions, whose needles are then
 *     their text
 */
public record Needles(
    Patterns patterns,
    Strand strand,
    Map<Integer, NodeRows> fixed,
    PatternOptions options,
    List<Expression> expressions)
    implements SharedPart {

  /** Returns strings as they are stored, to be found as they are. */
  public static Needles exact(List<byte[]> strings, Alphabet alphabet) {
    return new Needles(
        Patterns.of(strings, alphabet), Strand.FORWARD, Map.of(), PatternOptions.EXACT, List.of());
  }

  /** Checks a query, and rewrites its patterns as the index stores symbols. */
  public static Needles of(Query query, Snapshot snapshot, StepRunner steps, Monitor monitor) {
    IndexSettings settings = snapshot.index().settings();
    List<byte[]> patterns = query.patterns();
    Refusals.checkSome(patterns, "pattern");
    DocumentFilter.check(query.filter());
    Strand strand = strand(query.strand(), settings.alphabet());
    PatternOptions options = query.options().on(settings.alphabet());
    if (!options.isExact() && !query.handles().isEmpty()) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          "a node's handle stands for an exact pattern; leave out the options, or give the node's"
              + " string");
    }
    if (options.has(PatternFlag.REGEX)) {
      return ofExpressions(patterns, strand, options, settings.format(), monitor);
    }
    return query.handles().isEmpty()
        ? new Needles(strings(patterns, strand, settings), strand, Map.of(), options, List.of())
        : withNodes(query, strand, snapshot, steps);
  }

  private static Patterns strings(List<byte[]> patterns, Strand strand, IndexSettings settings) {
    if (settings.alphabet() == Alphabet.BYTES) {
      for (int i = 0; i < patterns.size(); i++) {
        checkNotEmpty(patterns.get(i).length, name(i));
      }
      return Patterns.of(patterns, Alphabet.BYTES);
    }
    List<byte[]> needles = new ArrayList<>(2 * patterns.size());
    for (int i = 0; i < patterns.size(); i++) {
      addStrands(stored(patterns.get(i), name(i), settings), strand, needles);
    }
    return Patterns.of(needles, settings.alphabet());
  }

  private static Needles withNodes(
      Query query, Strand strand, Snapshot snapshot, StepRunner steps) {
    IndexSettings settings = snapshot.index().settings();
    Alphabet alphabet = settings.alphabet();
    List<byte[]> needles = new ArrayList<>();
    Map<Integer, NodeRows> fixed = new HashMap<>();
    Handles handles = new Handles(snapshot);
    for (int i = 0; i < query.patterns().size(); i++) {
      byte[] pattern = query.patterns().get(i);
      NodeString node = query.handles().contains(i) ? handles.open(pattern) : null;
      if (node == null) {
        addStrands(stored(pattern, name(i), settings), strand, needles);
      } else if (!node.leaf() && node.depth() > 0 && node.depth() <= LongStrings.SHORT) {
        addStrands(NodeRows.string(node, false, alphabet, steps), strand, needles);
      } else {
        int first = needles.size();
        addStrands(alphabet.toBytes('A'), strand, needles);
        for (int needle = first; needle < needles.size(); needle++) {
          fixed.put(needle, NodeRows.of(node, isReverse(needle, strand), snapshot, steps));
        }
      }
    }
    return new Needles(
        Patterns.of(needles, alphabet), strand, fixed, PatternOptions.EXACT, List.of());
  }

  private static void addStrands(byte[] stored, Strand strand, List<byte[]> needles) {
    if (strand != Strand.REVERSE) {
      needles.add(stored);
    }
    if (strand != Strand.FORWARD) {
      needles.add(Alphabet.reverseComplement(stored));
    }
  }

  /**
   * Formats a pattern's name only for an error, since formatting takes a tenth of a search's time.
   */
  private static Supplier<String> name(int pattern) {
    return () -> "pattern " + (pattern + 1);
  }

  private static Needles ofExpressions(
      List<byte[]> patterns,
      Strand strand,
      PatternOptions options,
      ShardFormat format,
      Monitor monitor) {
    List<byte[]> needles = new ArrayList<>();
    for (int i = 0; i < patterns.size(); i++) {
      checkNotEmpty(patterns.get(i).length, name(i));
      needles.addAll(Collections.nCopies(strand == Strand.BOTH ? 2 : 1, patterns.get(i)));
    }
    return new Needles(
        Patterns.of(needles, format.alphabet()),
        strand,
        Map.of(),
        options,
        Expression.of(patterns, options, format, monitor));
  }

  /** Returns a needle's regular expression. */
  public Expression expression(int needle) {
    return expressions.get(pattern(needle));
  }

  /** Tells whether several threads may search at once, each with its own programs. */
  public boolean suitThreads() {
    return expressions.stream().noneMatch(Expression::isLarge);
  }

  /** Returns the needles of some of the patterns. */
  public Needles select(int... chosen) {
    int sides = strand == Strand.BOTH ? 2 : 1;
    int[] needles =
        Arrays.stream(chosen)
            .flatMap(pattern -> IntStream.range(pattern * sides, (pattern + 1) * sides))
            .toArray();
    Map<Integer, NodeRows> kept = new HashMap<>();
    for (int i = 0; i < needles.length; i++) {
      NodeRows rows = fixed.get(needles[i]);
      if (rows != null) {
        kept.put(i, rows);
      }
    }
    return new Needles(
        patterns.select(needles),
        strand,
        kept,
        options,
        options.has(PatternFlag.REGEX)
            ? Arrays.stream(chosen).mapToObj(expressions::get).toList()
            : List.of());
  }

  /** Returns the rows of each needle in a shard. */
  public long[] ranges(StepContext context) {
    long[] found = context.cache().ranges(context.live(), patterns, context.monitor());
    if (fixed.isEmpty()) {
      return found;
    }
    long[] ranges = found.clone();
    fixed.forEach((needle, rows) ->
        ranges[needle] =
            rows.byShard().getOrDefault(context.live().entry().file().id(), RowRange.EMPTY));
    return ranges;
  }

  /** Fills the columns that follow from each hit's needle, from the index {@code at} on. */
  public void describe(Hits hits, int at, int[] patternOf, int[] lengthOf, boolean[] isReverse) {
    int[] needles = hits.needles;
    int size = hits.size;
    if (strand == Strand.FORWARD) {
      System.arraycopy(needles, 0, patternOf, at, size);
    } else {
      for (int i = 0; i < size; i++) {
        patternOf[at + i] = pattern(needles[i]);
        isReverse[at + i] = isReverse(needles[i]);
      }
    }
    if (!options.isExact()) {
      System.arraycopy(hits.lengths, 0, lengthOf, at, size);
      return;
    }
    int[] starts = patterns.starts();
    int shift = Integer.numberOfTrailingZeros(patterns.width());
    for (int i = 0; i < size; i++) {
      lengthOf[at + i] = (starts[needles[i] + 1] - starts[needles[i]]) >>> shift;
    }
    for (int i = 0; i < size && !fixed.isEmpty(); i++) {
      lengthOf[at + i] = length(needles[i]);
    }
  }

  /** Returns the symbols of a needle's occurrences. */
  int length(int needle) {
    NodeRows rows = fixed.isEmpty() ? null : fixed.get(needle);
    return rows == null ? patterns.length(needle) : rows.length();
  }

  /** Returns those of the wanted strands that an alphabet has, and throws if there is none. */
  public static Strand strand(Strand wanted, Alphabet alphabet) {
    if (wanted == Strand.REVERSE && alphabet != Alphabet.DNA) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          "a "
              + alphabet
              + " index has no reverse strand; leave out the strand, or use a dna index");
    }
    return alphabet == Alphabet.DNA ? wanted : Strand.FORWARD;
  }

  /** Checks a pattern, which errors call {@code what}, and returns it as the index stores it. */
  public static byte[] stored(byte[] pattern, String what, IndexSettings settings) {
    return stored(pattern, () -> what, settings);
  }

  private static byte[] stored(byte[] pattern, Supplier<String> what, IndexSettings settings) {
    checkNotEmpty(pattern.length, what);
    if (settings.alphabet() == Alphabet.BYTES) {
      return pattern;
    }
    byte[] stored = pattern.clone();
    settings.normalize(stored, what, 0);
    return stored;
  }

  private static void checkNotEmpty(int symbols, Supplier<String> what) {
    if (symbols == 0) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST, what.get() + " is empty; give it at least one symbol");
    }
  }

  /** Returns the number of needles. */
  public int size() {
    return patterns.size();
  }

  /** Returns the number of patterns that they stand for. */
  public int patternCount() {
    return pattern(size() - 1) + 1;
  }

  public int pattern(int needle) {
    return strand == Strand.BOTH ? needle >>> 1 : needle;
  }

  /** Tells whether a needle is for the reverse strand. */
  public boolean isReverse(int needle) {
    return isReverse(needle, strand);
  }

  private static boolean isReverse(int needle, Strand strand) {
    return strand == Strand.BOTH ? (needle & 1) == 1 : strand == Strand.REVERSE;
  }

  /** Adds all that decides the occurrences. The expressions follow from the patterns. */
  public RequestHash addTo(RequestHash hash) {
    return switch (this) {
      case Needles(var symbols, var strands, var nodes, var matching, _) -> {
        hash.add(strands).add(symbols).add(matching);
        new TreeMap<>(nodes).forEach((needle, rows) -> hash.add(List.of(needle + " " + rows)));
        yield hash;
      }
    };
  }
}
