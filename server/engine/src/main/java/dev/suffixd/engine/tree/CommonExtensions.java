package dev.suffixd.engine.tree;

import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.engine.api.tree.Position;
import dev.suffixd.engine.documents.NamedDocuments;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.engine.text.Refusals;
import dev.suffixd.engine.text.VersionPositions;
import dev.suffixd.engine.text.VersionText;
import dev.suffixd.shard.Ability;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares the text at pairs of a version's positions. For one call. */
public final class CommonExtensions {
  /** The number of pairs in one batch. */
  private static final int BATCH = 256;

  private final Snapshot snapshot;
  private final VersionText text;

  public CommonExtensions(Snapshot snapshot, StepRunner steps) {
    Refusals.checkAble(snapshot.index(), Ability.ROWS, "tree calls");
    this.snapshot = snapshot;
    this.text = new VersionText(steps, snapshot.index().settings().alphabet());
  }

  /** Returns how many symbols agree from each of {@code firsts} and the same of {@code seconds}. */
  public int[] of(List<Position> firsts, List<Position> seconds) {
    Refusals.checkSome(firsts, "pair");
    NamedDocuments documents =
        NamedDocuments.of(snapshot, text.steps(), Stream.concat(firsts.stream(), seconds.stream()));
    // Among words most positions have no leaf, and finding one would compare at least as much text.
    boolean hasLeaves = snapshot.index().settings().format().has(Ability.ALL_POSITIONS);
    int[] lengths = new int[firsts.size()];
    Map<Integer, List<Pair>> byShard = new TreeMap<>();
    for (int i = 0; i < lengths.length; i++) {
      long first = documents.place(firsts.get(i), true);
      long second = documents.place(seconds.get(i), true);
      int most = Math.min(rest(firsts.get(i), documents), rest(seconds.get(i), documents));
      if (most == 0 || first == second) {
        lengths[i] = most;
      } else if (hasLeaves && VersionPositions.shard(first) == VersionPositions.shard(second)) {
        byShard
            .computeIfAbsent(VersionPositions.shard(first), _ -> new ArrayList<>())
            .add(new Pair(i, VersionPositions.position(first), VersionPositions.position(second)));
      } else {
        lengths[i] = text.commonLength(first, second, 0, most);
      }
    }
    byShard.forEach((shard, pairs) ->
        pairs.stream()
            .gather(Gatherers.windowFixed(BATCH))
            .forEach(batch -> extend(shard, batch, lengths)));
    return lengths;
  }

  private static int rest(Position position, NamedDocuments documents) {
    return documents.get(position.document()).length() - (int) position.position();
  }

  /** Two positions of one shard, and the place of their answer. */
  private record Pair(int number, int first, int second) {}

  private void extend(int shard, List<Pair> pairs, int[] lengths) {
    int[] positions =
        pairs.stream().flatMapToInt(pair -> IntStream.of(pair.first(), pair.second())).toArray();
    int[] shared = text.steps().run(shard, new ExtensionStep(positions));
    for (int k = 0; k < shared.length; k++) {
      lengths[pairs.get(k).number()] = shared[k];
    }
  }
}
