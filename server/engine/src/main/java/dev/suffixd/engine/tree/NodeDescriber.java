package dev.suffixd.engine.tree;

import dev.suffixd.engine.NodeColumns;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.engine.text.DocumentSpan;
import dev.suffixd.engine.text.Limits;
import dev.suffixd.engine.text.Places;
import dev.suffixd.engine.text.VersionText;
import dev.suffixd.shard.DocumentTable;
import dev.suffixd.shard.Ranges;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Looks up the documents and strings of many nodes, in one step for each of their shards. */
final class NodeDescriber {

  private final StepRunner steps;
  private final int width;
  private final int clip;
  private final Map<Integer, BitSet> named = new HashMap<>();

  NodeDescriber(VersionText text, long clip) {

    this.steps = text.steps();
    this.width = text.alphabet().width();
    this.clip = Limits.clip(clip);
  }

  /** Returns the bytes of a node's string. */
  int bytes(int depth) {
    return Math.min(clip, depth) * width;
  }

  /** Forgets which documents were described. */
  void forget() {
    named.clear();
  }

  /** Describes each document at its first mention. */
  NodeColumns describe(List<Visit> nodes, List<byte[]> handles) {
    int size = nodes.size();
    byte[][] strings = new byte[clip == 0 ? 0 : size][0];
    NodeColumns columns =
        new NodeColumns(
            new ArrayList<>(),
            new int[size],
            new long[size],
            new int[size],
            new long[size],
            new int[size],
            Arrays.asList(strings),
            handles);
    Map<Integer, IntStream.Builder> byShard = new TreeMap<>();
    for (int i = 0; i < size; i++) {
      Visit node = nodes.get(i);
      columns.depths()[i] = node.depth();
      columns.counts()[i] = node.count();
      columns.levels()[i] = node.level();
      if (node.depth() > 0) {
        byShard.computeIfAbsent(Places.shard(node.place()), _ -> IntStream.builder()).add(i);
      }
    }
    byShard.forEach((shard, own) ->
        steps.run(
            shard,
            context ->
                fill(
                    context,
                    named.computeIfAbsent(shard, _ -> new BitSet()),
                    nodes,
                    own.build().toArray(),
                    columns)));
    return columns;
  }

  private NodeColumns fill(
      StepContext context, BitSet known, List<Visit> nodes, int[] own, NodeColumns columns) {
    DocumentTable table = context.documents();
    DocumentSpan document = DocumentSpan.NONE;
    Ranges strings = new Ranges();
    for (int i : own) {
      int position = Places.position(nodes.get(i).place());
      if (!document.holds(position)) {
        document = DocumentSpan.of(table, table.at(position));
      }
      if (!known.get(document.ordinal())) {
        known.set(document.ordinal());
        columns.documents().add(document.describe(table, false));
      }
      columns.documentIds()[i] = document.id();
      columns.starts()[i] = position - document.start();
      if (clip > 0) {
        strings.add(document.ordinal(), position, position + Math.min(clip, nodes.get(i).depth()));
      }
    }
    if (clip > 0) {
      ByteBuffer text = ByteBuffer.wrap(context.text().extract(strings));
      for (int i : own) {
        columns.strings().set(i, new byte[bytes(nodes.get(i).depth())]);
        text.get(columns.strings().get(i));
      }
    }
    return columns;
  }
}
