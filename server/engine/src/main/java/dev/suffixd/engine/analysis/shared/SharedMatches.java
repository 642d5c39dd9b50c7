package dev.suffixd.engine.analysis.shared;

import dev.suffixd.engine.analysis.Analysis;
import dev.suffixd.engine.analysis.Groups;
import dev.suffixd.engine.analysis.repeats.FirstOccurrences;
import dev.suffixd.engine.analysis.repeats.Suffixes;
import dev.suffixd.engine.api.analysis.SharedMatch;
import dev.suffixd.engine.array.View;
import dev.suffixd.engine.text.Refusals;
import dev.suffixd.shard.esa.BottomUp;
import dev.suffixd.shard.esa.LongStack;
import java.lang.foreign.Arena;

/**
 * MultiMEMs and multiMUMs (Gröpl 12), with their strings in the suffix tree's post-order.
 *
 * <p>Occurrences that cannot all be extended together always include two that differ on both sides.
 * So a node has a match just if it has every group, and two rows that differ in group, child and
 * left neighbour. {@link Witnesses} decide that in constant time for each child, however many
 * groups there are, and only then are the node's rows read. The time is linear in the text, plus at
 * most the bound on a group's occurrences for each site that is given.
 */
public final class SharedMatches {
  /** At worst two rows wait as a split, two first occurrences, two witnesses and their number. */
  private static final int STACK_BYTES_PER_ROW = 24;

  /** A waiting witness has its group above this many bits of its left neighbour. */
  private static final int LEFT_BITS = 42;

  private final Suffixes suffixes;
  private final GroupWindow window;

  /** The groups and left neighbours of the node at hand, and of one of its children. */
  private final Witnesses ofNode = new Witnesses();

  private final Witnesses ofChild = new Witnesses();

  /** For each node that waits for its parent, its witnesses and then their number. */
  private final LongStack waiting;

  private SharedMatches(Suffixes suffixes, GroupWindow window, Arena arena) {
    this.suffixes = suffixes;
    this.window = window;
    this.waiting = new LongStack(arena);
  }

  /** Gives an analysis the shared matches that the options ask for. */
  public static void find(SharedMatch.Options options, Analysis<SharedMatch> analysis) {
    Refusals.checkPositive(options.minLength(), "the minimum length");
    Refusals.checkPositive(options.maxPerGroup(), "the maximum per group");
    Groups groups = analysis.groups(options.by());
    groups.checkSeveral();
    int most = options.unique() ? 1 : options.maxPerGroup();
    long bytes =
        STACK_BYTES_PER_ROW * analysis.rows()
            + (Long.BYTES + Choices.BYTES_PER_ROW)
                * GroupWindow.capacity(analysis.rows(), groups, most);
    Suffixes suffixes = new Suffixes(analysis.array(bytes, 1), options.minLength(), analysis);
    GroupWindow window = new GroupWindow(suffixes, groups, most, analysis.arena());
    SharedMatches matches = new SharedMatches(suffixes, window, analysis.arena());
    Choices choices = new Choices(suffixes, window, groups.count(), analysis);
    FirstOccurrences firsts = new FirstOccurrences(suffixes, analysis.arena());
    suffixes.traverse(node -> {
      boolean mirror = analysis.view() == View.BOTH && suffixes.isMirror(firsts.of(node));
      if (matches.hasDifferingRows(node) && window.hasEveryGroup(node)) {
        if (!window.isCrowded(node)) {
          choices.emitAll(node);
        } else if (!options.unique() && !mirror) {
          analysis.leaveOut();
        }
      }
    });
  }

  /**
   * Tells whether two rows differ in group, child and left neighbour. It must be called for each
   * node.
   */
  private boolean hasDifferingRows(BottomUp node) {
    boolean found = false;
    ofNode.clear();
    for (long child = node.children() - 1; child >= 0; child--) {
      load(node.childStart(child), node.childStart(child + 1));
      int others = ofNode.size();
      for (int i = 0; i < ofChild.size(); i++) {
        found |= ofNode.oneDiffers(ofChild.x(i), ofChild.y(i), others);
        ofNode.add(ofChild.x(i), ofChild.y(i));
      }
    }
    if (suffixes.visitsParent(node)) {
      for (int i = 0; i < ofNode.size(); i++) {
        waiting.push((ofNode.x(i) << LEFT_BITS) | ofNode.y(i));
      }
      waiting.push(ofNode.size());
    }
    return found;
  }

  private void load(long start, long end) {
    ofChild.clear();
    if (end - start > 1) {
      for (long count = waiting.pop(); count > 0; count--) {
        long witness = waiting.pop();
        ofChild.add(witness >>> LEFT_BITS, witness & ((1L << LEFT_BITS) - 1));
      }
      return;
    }
    int group = window.group(start);
    if (group != Groups.NONE) {
      ofChild.add(group, suffixes.left(start));
    }
  }
}
