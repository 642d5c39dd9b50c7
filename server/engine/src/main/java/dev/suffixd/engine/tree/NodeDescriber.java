package dev.suffixd.engine.tree;

import dev.suffixd.engine.api.tree.NodeColumns;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.engine.text.Refusals;
import dev.suffixd.engine.text.VersionPositions;
import dev.suffixd.engine.text.VersionText;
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
    this.clip = Refusals.clip(clip);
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
        byShard
            .computeIfAbsent(VersionPositions.shard(node.place()), _ -> IntStream.builder())
            .add(i);
      }
    }
    byShard.forEach((shard, own) -> fill(shard, nodes, own.build().toArray(), columns));
    return columns;
  }

  private void fill(int shard, List<Visit> nodes, int[] own, NodeColumns columns) {
    int[] positions = new int[own.length];
    int[] lengths = new int[clip == 0 ? 0 : own.length];
    Arrays.setAll(positions, k -> VersionPositions.position(nodes.get(own[k]).place()));
    Arrays.setAll(lengths, k -> Math.min(clip, nodes.get(own[k]).depth()));
    BitSet known = named.computeIfAbsent(shard, _ -> new BitSet());
    DescribeStep.Result found = steps.run(shard, new DescribeStep(positions, lengths, known));
    found.ordinals().forEach(known::set);
    columns.documents().addAll(found.documents());
    ByteBuffer text = ByteBuffer.wrap(found.strings());
    for (int k = 0; k < own.length; k++) {
      columns.documentIds()[own[k]] = found.ids()[k];
      columns.starts()[own[k]] = found.starts()[k];
      if (clip > 0) {
        columns.strings().set(own[k], new byte[lengths[k] * width]);
        text.get(columns.strings().get(own[k]));
      }
    }
  }
}
