package dev.suffixd.shard.check;

import dev.suffixd.shard.Ability;
import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.documents.DocumentName;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.documents.Metadata;
import dev.suffixd.shard.documents.MetadataIndex;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SparseIndex;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.succinct.Internal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Compares the answers of two shards that hold the same documents, whatever their codecs. It checks
 * every document, position, row and node, three patterns that end at each position, and all short
 * strings.
 */
@Internal
public final class AnswerComparison {
  private static final int BATCH = 1024;

  /** Longer than the strings of any table of k-mers, so that every entry of one is used. */
  private static final int PATTERN_LENGTH = 16;

  /**
   * Listing takes time for each occurrence or document, so only patterns with at most this many are
   * listed.
   */
  private static final int MOST_LISTED = 64;

  private final Shard checked;
  private final Shard trusted;
  private final Monitor monitor;

  /** The symbols that {@link #agreeOnPositions} met. */
  private final Set<ByteBuffer> symbols = new LinkedHashSet<>();

  private AnswerComparison(Shard checked, Shard trusted, Monitor monitor) {
    this.checked = checked;
    this.trusted = trusted;
    this.monitor = monitor;
  }

  /** Tells whether all answers agree. Call it inside {@link Shard#read} of the checked shard. */
  public static boolean agree(Shard checked, Shard trusted, Monitor monitor) {
    AnswerComparison both = new AnswerComparison(checked, trusted, monitor);
    return both.agreeOnDocuments()
        && both.agreeOnMetadata()
        && both.agreeOnPositions()
        && both.agreeOnShortStrings()
        && (!trusted.has(Ability.ROWS) || both.agreeOnRows());
  }

  private boolean same(Function<Shard, Object> question) {
    monitor.worked(0);
    return Objects.deepEquals(question.apply(checked), question.apply(trusted));
  }

  private boolean agreeOnDocuments() {
    DocumentTable table = trusted.documents();
    return IntStream.range(0, table.count())
            .allMatch(document -> {
              DocumentName name = DocumentName.of(table.name(document));
              return same(shard ->
                  List.of(
                      shard.documents().info(document),
                      shard.documents().start(document),
                      shard.documents().find(name)));
            })
        && IntStream.rangeClosed(0, table.lineFeedsBefore(table.start(table.count())))
            .allMatch(index -> same(shard -> shard.documents().lineFeed(index)));
  }

  private boolean agreeOnMetadata() {
    DocumentTable table = trusted.documents();
    MetadataIndex index = table.metadataIndex();
    MetadataIndex.Span all =
        new MetadataIndex.Span(0, index.keys() == 0 ? 0 : index.terms(index.keys() - 1).end());
    Set<String> keys = new HashSet<>();
    for (int document = 0; document < table.count(); document++) {
      var info = table.info(document);
      Metadata.visitTerms(
          info.source(),
          info.metadata(),
          new BatchedMonitor(monitor),
          (key, _, _) -> keys.add(key));
    }
    return sameMetadata(MetadataIndex::keys)
        && keys.stream().allMatch(key -> sameMetadata(each -> each.find(key)))
        && IntStream.range(0, index.keys()).allMatch(key -> sameMetadata(each -> each.terms(key)))
        && IntStream.range(0, all.end()).allMatch(term -> sameMetadata(each -> holders(each, term)))
        && IntStream.range(0, table.count())
            .allMatch(document -> sameMetadata(each -> each.termsOf(document, all)));
  }

  private boolean sameMetadata(Function<MetadataIndex, Object> question) {
    return same(shard -> question.apply(shard.documents().metadataIndex()));
  }

  private static Object[] holders(MetadataIndex index, int term) {
    IntStream.Builder documents = IntStream.builder();
    index.forEachDocument(
        new MetadataIndex.Span(term, term + 1), document -> documents.add(document) != null);
    return new Object[] {index.term(term), documents.build().toArray()};
  }

  /** A table of prefixes also has entries for strings that do not occur, at most one a position. */
  private boolean agreeOnShortStrings() {
    List<byte[]> digits = symbols.stream().map(ByteBuffer::array).toList();
    int positions = trusted.documents().start(trusted.documents().count());
    long strings = digits.size();
    for (int length = 1; length < PATTERN_LENGTH && strings <= positions; length++) {
      for (long first = 0; first < strings; first += BATCH) {
        List<byte[]> batch = new ArrayList<>();
        for (long number = first; number < Math.min(strings, first + BATCH); number++) {
          batch.add(spell(number, length, digits));
        }
        Patterns patterns = Patterns.of(batch, trusted.format().alphabet());
        if (!same(shard -> occurrences(shard, patterns))) {
          return false;
        }
      }
      strings *= digits.size();
    }
    return true;
  }

  private static byte[] spell(long number, int length, List<byte[]> digits) {
    ByteBuffer string = ByteBuffer.allocate(length * digits.getFirst().length);
    for (long rest = number; string.hasRemaining(); rest /= digits.size()) {
      string.put(digits.get((int) (rest % digits.size())));
    }
    return string.array();
  }

  private boolean agreeOnPositions() {
    DocumentTable table = trusted.documents();
    DocumentSet all = DocumentSet.all(table);
    for (Ranges next = all.rangesFrom(0, BATCH, table);
        next.size() > 0;
        next = all.rangesFrom(next.end(next.size() - 1), BATCH, table)) {
      Ranges ranges = next;
      Patterns patterns = patternsEndingIn(ranges);
      boolean hasRows = trusted.has(Ability.ROWS) && trusted.suffixArray().hasRows();
      if (!same(shard -> shard.text().extract(ranges))
          || !same(shard -> places(shard.documents(), ranges))
          || (hasRows && !same(shard -> shard.suffixArray().rows(ranges)))
          || !same(shard -> occurrences(shard, patterns))) {
        return false;
      }
    }
    return true;
  }

  private static long[] places(DocumentTable table, Ranges ranges) {
    return IntStream.range(0, ranges.size())
        .flatMap(range -> IntStream.range(ranges.start(range), ranges.end(range)))
        .mapToLong(position -> (long) table.at(position) << 32 | table.lineFeedsBefore(position))
        .toArray();
  }

  /** Returns for each position a long pattern, a short one, and one that may not occur. */
  private Patterns patternsEndingIn(Ranges ranges) {
    int width = trusted.format().alphabet().width();
    List<byte[]> patterns = new ArrayList<>();
    for (int range = 0; range < ranges.size(); range++) {
      int document = ranges.document(range);
      int first =
          Math.max(trusted.documents().start(document), ranges.start(range) - PATTERN_LENGTH);
      byte[] text = trusted.text().extract(new Ranges().add(document, first, ranges.end(range)));
      for (int position = ranges.start(range); position < ranges.end(range); position++) {
        int end = (position + 1 - first) * width;
        byte[] whole = Arrays.copyOfRange(text, Math.max(0, end - PATTERN_LENGTH * width), end);
        int cut = Math.max(0, whole.length - (1 + position % (PATTERN_LENGTH - 1)) * width);
        symbols.add(ByteBuffer.wrap(Arrays.copyOfRange(text, end - width, end)));
        byte[] changed = whole.clone();
        System.arraycopy(whole, 0, changed, whole.length - width, width);
        patterns.addAll(List.of(whole, Arrays.copyOfRange(whole, cut, whole.length), changed));
      }
    }
    return Patterns.of(patterns, trusted.format().alphabet());
  }

  private long[] occurrences(Shard shard, Patterns patterns) {
    LongStream.Builder answers = LongStream.builder();
    if (shard.text() instanceof SparseIndex sparse) {
      SparseIndex.Search search = sparse.search(patterns, monitor);
      int[] counts = search.counts();
      for (int pattern = 0; pattern < counts.length; pattern++) {
        answers.add(counts[pattern]);
        if (counts[pattern] <= MOST_LISTED) {
          IntStream.Builder positions = IntStream.builder();
          search.report(pattern, 0, (_, position) -> positions.add(position) != null);
          positions.build().sorted().forEach(answers::add);
        }
      }
    } else {
      for (long rows : shard.suffixArray().find(patterns, monitor)) {
        answers.add(RowRange.size(rows) != 0 ? rows : RowRange.EMPTY);
      }
    }
    return answers.build().toArray();
  }

  private boolean agreeOnRows() {
    int length = trusted.suffixArray().length();
    if (!same(shard -> shard.suffixArray().length())) {
      return false;
    }
    for (long first = 0; first < length; first += BATCH) {
      int[] rows = IntStream.range((int) first, (int) Math.min(length, first + BATCH)).toArray();
      if (!same(shard -> atRows(shard, rows))
          || (trusted.has(Ability.STORED_TREE) && !agreeOnNodes(rows))) {
        return false;
      }
    }
    return true;
  }

  private int[][] atRows(Shard shard, int[] rows) {
    int[] positions = rows.clone();
    shard.suffixArray().positions(positions, positions.length);
    int[] linked =
        IntStream.of(rows)
            .filter(row -> shard.has(Ability.LINKS) && row >= shard.documents().count())
            .toArray();
    if (linked.length > 0 && shard.suffixArray().hasRows()) {
      shard.links().next(linked, linked.length);
    }
    int[] lcp = shard.lcp().map(values -> values.get(rows[0], positions)).orElse(new int[0]);
    return new int[][] {positions, linked, lcp, listed(shard, rows)};
  }

  /** Lists the documents of ranges of many lengths. */
  private int[] listed(Shard shard, int[] rows) {
    IntStream.Builder answers = IntStream.builder();
    for (int i = 0; shard.has(Ability.DOCUMENT_LISTING) && i < rows.length; i++) {
      IntStream.Builder documents = IntStream.builder();
      long range = RowRange.of(Math.max(0, rows[i] - rows[i] % MOST_LISTED / 4), rows[i] + 1);
      shard.listing().forEach(range, document -> documents.add(document) != null, monitor);
      documents.build().sorted().forEach(answers.add(-1)::add);
    }
    return answers.build().toArray();
  }

  /** Every inner node is the lowest one above some two neighbouring rows. */
  private boolean agreeOnNodes(int[] rows) {
    int[] seconds = IntStream.of(rows).filter(row -> row > 0).toArray();
    long[] pairs = IntStream.of(seconds).mapToLong(row -> RowRange.of(row - 1, row + 1)).toArray();
    long[] nodes = trusted.tree().lcas(pairs);
    long[] next =
        trusted.suffixArray().symbols(seconds, trusted.tree().depths(nodes), nodes.length);
    long root = RowRange.of(0, trusted.suffixArray().length());
    long[] below =
        LongStream.concat(
                LongStream.of(nodes),
                IntStream.of(rows).mapToLong(row -> RowRange.of(row, row + 1)))
            .filter(node -> node != root)
            .toArray();
    return same(shard -> {
      SuffixTree tree = shard.tree().watchedBy(monitor);
      long[] children = new long[2 * nodes.length];
      for (int i = 0; i < nodes.length; i++) {
        children[2 * i] = tree.childFrom(nodes[i], seconds[i]);
        children[2 * i + 1] = next[i] < 0 ? 0 : tree.child(nodes[i], next[i]);
      }
      return new Object[] {tree.lcas(pairs), tree.depths(nodes), tree.parents(below), children};
    });
  }
}
