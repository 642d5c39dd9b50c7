package dev.suffixd.bench.harness;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Compares the hits of two sides, each written as a line. */
public final class HitLists {
  private static final int EXAMPLES = 3;

  private HitLists() {}

  /** Says how they differ, if they do in more than their order. */
  public static Optional<String> difference(List<String> ours, List<String> peer) {
    if (ours.stream().sorted().toList().equals(peer.stream().sorted().toList())) {
      return Optional.empty();
    }
    return Optional.of(
        "suffixd has %d hits and the peer %d; only suffixd has %s; only the peer has %s"
            .formatted(ours.size(), peer.size(), only(ours, peer), only(peer, ours)));
  }

  private static String only(List<String> hits, List<String> others) {
    Set<String> known = new HashSet<>(others);
    List<String> rest = hits.stream().filter(hit -> !known.contains(hit)).toList();
    return rest.size() + " " + rest.subList(0, Math.min(EXAMPLES, rest.size()));
  }
}
