package dev.suffixd.engine.analysis.shared;

import dev.suffixd.engine.analysis.Analysis;
import dev.suffixd.engine.analysis.repeats.Suffixes;
import dev.suffixd.engine.api.analysis.SharedMatch;
import dev.suffixd.engine.api.analysis.Site;
import dev.suffixd.shard.esa.BottomUp;
import dev.suffixd.shard.esa.LongStack;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Lists a node's choices of one row from each group that are neither all in one child nor all after
 * one symbol. It backtracks over the groups, and takes a row only if the groups after it can
 * complete a match, so every branch leads to a match.
 */
final class Choices {
  /** A candidate's position, child and left neighbour, and the next candidate of its group. */
  static final int BYTES_PER_ROW = 4 * Long.BYTES;

  private static final int CHILD = 1;
  private static final int LEFT = 2;
  private static final int NEXT = 3;
  private static final long NONE = -1;

  /** Stands for the children, or the left neighbours, of rows that do not all have the same. */
  private static final long MIXED = -1;

  private final Suffixes suffixes;
  private final GroupWindow window;
  private final Analysis<SharedMatch> analysis;
  private final LongStack candidates;
  private final long[] firsts;
  private final long[] chosen;

  /** For each group, what the rows chosen up to it have in common. */
  private final long[] children;

  private final long[] lefts;

  /** Children and left neighbours, from the last group back. */
  private final Witnesses witnesses = new Witnesses();

  /** For each group, how many witnesses stand for the groups after it. */
  private final int[] laterWitnesses;

  /** The last group with a row that differs on both sides from one of a later group, or -1. */
  private int lastDiffering;

  Choices(Suffixes suffixes, GroupWindow window, int groups, Analysis<SharedMatch> analysis) {
    this.suffixes = suffixes;
    this.window = window;
    this.analysis = analysis;
    this.candidates = new LongStack(analysis.arena());
    this.firsts = new long[groups];
    this.chosen = new long[groups];
    this.children = new long[groups];
    this.lefts = new long[groups];
    this.laterWitnesses = new int[groups];
  }

  /** Gives the matches of the window's node, which has every group and is not crowded. */
  void emitAll(BottomUp node) {
    gather(node);
    findWitnesses();
    chosen[0] = firsts[0];
    for (int group = 0; group >= 0; ) {
      suffixes.step();
      if (chosen[group] == NONE) {
        group--;
      } else if (take(group)) {
        if (group + 1 < chosen.length) {
          group++;
          chosen[group] = firsts[group];
          continue;
        }
        emit(node.depth());
      }
      if (group >= 0) {
        chosen[group] = candidates.get(chosen[group] + NEXT);
      }
    }
  }

  private void gather(BottomUp node) {
    candidates.truncate(0);
    Arrays.fill(firsts, NONE);
    long child = node.children() - 1;
    for (long later = 0; window.latest(later) >= node.start(); later++) {
      long row = window.latest(later);
      while (node.childStart(child) > row) {
        child--;
      }
      int group = window.group(row);
      long position = suffixes.array().position(row);
      if (group > 0 || !suffixes.isMirror(position)) {
        long candidate = candidates.size();
        candidates.push(position);
        candidates.push(child);
        candidates.push(suffixes.left(row));
        candidates.push(firsts[group]);
        firsts[group] = candidate;
      }
    }
  }

  private void findWitnesses() {
    witnesses.clear();
    lastDiffering = -1;
    for (int group = firsts.length - 1; group >= 0; group--) {
      laterWitnesses[group] = witnesses.size();
      for (long at = firsts[group]; at != NONE; at = candidates.get(at + NEXT)) {
        long child = candidates.get(at + CHILD);
        long left = candidates.get(at + LEFT);
        if (witnesses.oneDiffers(child, left, laterWitnesses[group])) {
          lastDiffering = Math.max(lastDiffering, group);
        }
        witnesses.add(child, left);
      }
    }
  }

  /** Adds a group's candidate to those before, and tells whether they are part of some match. */
  private boolean take(int group) {
    long child = candidates.get(chosen[group] + CHILD);
    long left = candidates.get(chosen[group] + LEFT);
    children[group] = group == 0 || children[group - 1] == child ? child : MIXED;
    lefts[group] = group == 0 || lefts[group - 1] == left ? left : MIXED;
    return (children[group] == MIXED && lefts[group] == MIXED)
        || lastDiffering > group
        || witnesses.oneDiffers(children[group], lefts[group], laterWitnesses[group]);
  }

  private void emit(int length) {
    for (int group = 0; group < chosen.length; ) {
      boolean first = group == 0;
      List<Site> sites = new ArrayList<>();
      do {
        sites.add(analysis.site(candidates.get(chosen[group++]), length));
      } while (group < chosen.length && !analysis.isResultFull());
      byte[] string = analysis.string(candidates.get(chosen[0]), length);
      SharedMatch part = new SharedMatch(string, length, sites, group < chosen.length);
      if (first) {
        analysis.emit(part, 0);
      } else {
        analysis.emitPart(part, 0);
      }
    }
  }
}
