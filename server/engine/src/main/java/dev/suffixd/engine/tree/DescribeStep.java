package dev.suffixd.engine.tree;

import dev.suffixd.engine.Document;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.text.DocumentSpan;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.index.Ranges;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Looks up the documents of positions in one shard, and reads strings from there.
 *
 * @param lengths the symbols to read from each position; none to read nothing
 * @param known the ordinals of the documents that were described before
 */
record DescribeStep(int[] positions, int[] lengths, BitSet known)
    implements Step<DescribeStep.Result> {
  /** The documents that were not known, their ordinals, and the concatenated strings. */
  record Result(
      List<Document> documents, Set<Integer> ordinals, long[] ids, int[] starts, byte[] strings) {}

  @Override
  public Result run(StepContext context) {
    DocumentTable table = context.documents();
    List<Document> documents = new ArrayList<>();
    Set<Integer> ordinals = new HashSet<>();
    long[] ids = new long[positions.length];
    int[] starts = new int[positions.length];
    Ranges strings = new Ranges();
    DocumentSpan document = DocumentSpan.NONE;
    for (int i = 0; i < positions.length; i++) {
      if (!document.holds(positions[i])) {
        document = DocumentSpan.of(table, table.at(positions[i]));
        if (!known.get(document.ordinal()) && ordinals.add(document.ordinal())) {
          documents.add(document.describe(table, false));
        }
      }
      ids[i] = document.id();
      starts[i] = positions[i] - document.start();
      if (lengths.length > 0) {
        strings.add(document.ordinal(), positions[i], positions[i] + lengths[i]);
      }
    }
    return new Result(
        documents,
        ordinals,
        ids,
        starts,
        lengths.length == 0 ? new byte[0] : context.text().extract(strings));
  }
}
