package dev.suffixd.engine.sample;

import dev.suffixd.engine.api.search.Sample;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * Draws a sample from items that come in any order. Each item's key and the seed give it a ticket,
 * and the lowest tickets win.
 */
public final class Lottery<T> {
  private record Ticket<T>(long number, T item) {}

  private final Sample sample;
  private final PriorityQueue<Ticket<T>> winners =
      new PriorityQueue<>((one, other) -> Long.compare(other.number(), one.number()));

  public Lottery(Sample sample) {
    this.sample = sample;
  }

  /** Enters an item, whose key no other has. */
  public void enter(long key, Supplier<T> item) {
    long number = new SplittableRandom(sample.seed() + key * 0x9E3779B97F4A7C15L).nextLong();
    if (winners.size() < sample.size() || number < winners.element().number()) {
      winners.add(new Ticket<>(number, item.get()));
    }
    if (winners.size() > sample.size()) {
      winners.remove();
    }
  }

  /** Returns the winners, in no order. */
  public List<T> winners() {
    return winners.stream().map(Ticket::item).toList();
  }
}
