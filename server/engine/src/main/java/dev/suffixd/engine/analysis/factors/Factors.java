package dev.suffixd.engine.analysis.factors;

import dev.suffixd.engine.analysis.Analysis;
import dev.suffixd.engine.api.analysis.Factor;
import dev.suffixd.engine.array.ScratchAllocator;
import dev.suffixd.engine.documents.NamedDocuments;
import dev.suffixd.engine.text.DocumentSpan;
import dev.suffixd.engine.text.VersionPositions;
import dev.suffixd.engine.text.VersionText;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.esa.BottomUp;
import dev.suffixd.shard.esa.EnhancedSuffixArray;
import dev.suffixd.shard.esa.LongStack;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.stream.Stream;

/**
 * Parses one document greedily into Lempel-Ziv factors (Fischer 3.3.6), in linear time.
 *
 * <p>Going up from a position's leaf, the first node with an earlier position below it is the
 * longest string that also starts earlier, and the least position below that node is its leftmost
 * source. One bottom-up traversal finds that node for every position.
 */
public final class Factors {
  private static final int CHUNK = 1 << 18;
  private static final int PASSES = 2;

  /** A factor, a split on the traversal's stack, and for every second row a node's position. */
  private static final int BYTES_PER_ROW = Long.BYTES + Long.BYTES + Long.BYTES / 2;

  private final EnhancedSuffixArray array;
  private final BatchedMonitor progress;

  /** For each position, the length of the factor that would start there, above its source. */
  private final MemorySegment factors;

  /** The least position below each inner node whose parent is yet to come. */
  private final LongStack leftmost;

  private Factors(EnhancedSuffixArray array, Arena arena, Monitor monitor) {
    this.array = array;
    this.progress = new BatchedMonitor(monitor);
    this.factors = arena.allocate(ValueLayout.JAVA_LONG, array.rows());
    this.leftmost = new LongStack(arena);
  }

  /** Gives a document's factors in order. */
  public static void find(String document, Analysis<Factor> analysis) {
    NamedDocuments.Found found =
        new NamedDocuments(Stream.of(document), analysis.version(), analysis.steps()).get(document);
    EnhancedSuffixArray array = build(found, analysis);
    analysis.built();
    Factors parse = new Factors(array, analysis.arena(), analysis);
    BottomUp.traverse(array.rows(), array::lcp, analysis.arena(), analysis, parse::visit);
    parse.emit(analysis);
  }

  private static EnhancedSuffixArray build(NamedDocuments.Found found, Analysis<Factor> analysis) {
    Alphabet alphabet = analysis.alphabet();
    long rows = found.length() + 1L;
    long bytes =
        Math.max(
            EnhancedSuffixArray.peakBytes(alphabet, 1, found.length()),
            EnhancedSuffixArray.bytes(alphabet, 1, found.length()) + BYTES_PER_ROW * rows);
    ScratchAllocator allocator = analysis.allocator(bytes, rows, PASSES);
    EnhancedSuffixArray.Builder builder =
        EnhancedSuffixArray.builder(
            alphabet, 1, found.length(), analysis.arena(), allocator::arena, analysis);
    DocumentSpan span = found.document();
    for (int from = span.start(), count; from < span.end(); from += count) {
      count = Math.min(CHUNK, span.end() - from);
      builder.append(
          new VersionText(analysis.steps(), alphabet)
              .read(VersionPositions.of(found.shard(), from), count));
      analysis.worked(count);
    }
    builder.terminate();
    return builder.build();
  }

  private void visit(BottomUp node) {
    long least = Long.MAX_VALUE;
    long below = leftmost.size();
    for (long child = 0; child < node.children(); child++) {
      long position =
          isLeaf(node, child) ? array.position(node.childStart(child)) : leftmost.get(--below);
      least = Math.min(least, position);
    }
    for (long child = 0; child < node.children(); child++) {
      long position = isLeaf(node, child) ? array.position(node.childStart(child)) : leftmost.pop();
      if (position != least) {
        factors.setAtIndex(ValueLayout.JAVA_LONG, position, (long) node.depth() << 32 | least);
      }
      progress.alive();
    }
    leftmost.push(least);
  }

  private static boolean isLeaf(BottomUp node, long child) {
    return node.childStart(child + 1) - node.childStart(child) == 1;
  }

  private void emit(Analysis<Factor> analysis) {
    for (int start = 0; start < array.rows() - 1; ) {
      long packed = factors.getAtIndex(ValueLayout.JAVA_LONG, start);
      int length = (int) (packed >>> 32);
      Factor factor =
          length == 0 ? new Factor(start, 1, -1) : new Factor(start, length, (int) packed);
      analysis.emit(factor, 0);
      start += factor.length();
      progress.add(factor.length());
    }
  }
}
