package dev.suffixd.engine.match;

import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.index.LinkedSuffixArray;
import dev.suffixd.shard.search.Comparison;
import java.util.ArrayList;
import java.util.List;

/**
 * Lengthens stretches rightward by a binary search among their rows, which compares the query with
 * the shard's text. A unique match takes one comparison. All candidates must be in scope.
 */
final class RowBisection {
  private final QueryText query;
  private final LiveRows live;
  private final LinkedSuffixArray index;
  private final DocumentTable documents;

  /** One search: its candidates {@code [low, high)}, and the comparison with the middle one. */
  private static final class Lane extends Comparison {
    final Stretch stretch;
    final int candidates;
    final int known;
    int low;
    int high;

    /** What the query shares with the candidates just outside. */
    int lowShared;

    int highShared;

    Lane(Stretch stretch, int candidates) {
      super(stretch.anchor);
      this.stretch = stretch;
      this.candidates = candidates;
      this.known = stretch.length;
      this.high = candidates;
      this.lowShared = known;
      this.highShared = known;
    }

    int middle() {
      return (low + high) >>> 1;
    }

    /** Takes the finished comparison, and tells whether the search goes on. */
    boolean halve() {
      stretch.length = Math.max(stretch.length, shared());
      if (textIsLarger()) {
        high = middle();
        highShared = shared();
      } else {
        low = middle() + 1;
        lowShared = shared();
      }
      return low < high && shared() < stretch.most;
    }
  }

  RowBisection(QueryText query, LiveRows live) {
    this.query = query;
    this.live = live;
    this.index = live.context().live().shard().links();
    this.documents = live.context().documents();
  }

  /** Returns the stretches that have grown and may have lost rows, which must be found again. */
  List<Stretch> run(List<Stretch> stretches) {
    List<Lane> lanes = new ArrayList<>(stretches.size());
    List<Lane> guessed = new ArrayList<>();
    for (Stretch stretch : stretches) {
      Lane lane = new Lane(stretch, live.candidates(stretch.rows));
      (lane.candidates == 1 && guess(lane) ? guessed : lanes).add(lane);
    }
    compare(guessed);
    for (Lane lane : guessed) {
      if (lane.shared() < lane.known) {
        lanes.add(lane);
      } else {
        lane.stretch.length = lane.shared();
        lane.stretch.position = lane.position();
      }
    }
    List<Stretch> narrowed = new ArrayList<>(0);
    while (!lanes.isEmpty()) {
      locate(lanes);
      compare(lanes);
      List<Lane> open = new ArrayList<>(0);
      for (Lane lane : lanes) {
        if (lane.halve()) {
          open.add(lane);
        } else if (lane.candidates == 1) {
          lane.stretch.position = lane.position();
        } else if (lane.stretch.length > lane.known) {
          narrowed.add(lane.stretch);
        }
      }
      lanes = open;
    }
    return narrowed;
  }

  /** If the text at a guessed place has a unique stretch, that need not be located. */
  private boolean guess(Lane lane) {
    Span earlier = lane.stretch.earlier;
    if (earlier == null) {
      return false;
    }
    int document = documents.at(earlier.position());
    int distance = lane.stretch.anchor - earlier.start();
    if (distance >= documents.end(document) - earlier.position()) {
      return false;
    }
    lane.aim(documents, earlier.position() + distance, 0, lane.stretch.most);
    return true;
  }

  private void locate(List<Lane> lanes) {
    int[] positions = new int[lanes.size()];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = live.row(lanes.get(i).stretch.rows, lanes.get(i).middle());
    }
    index.positions(positions, positions.length);
    for (int i = 0; i < positions.length; i++) {
      Lane lane = lanes.get(i);
      lane.aim(
          documents, positions[i], Math.min(lane.lowShared, lane.highShared), lane.stretch.most);
    }
  }

  private void compare(List<Lane> lanes) {
    Comparison.run(
        lanes, query.symbols(), query.alphabet().width(), index, live.context().monitor());
  }
}
