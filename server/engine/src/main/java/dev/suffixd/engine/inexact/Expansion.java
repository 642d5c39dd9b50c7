package dev.suffixd.engine.inexact;

import dev.suffixd.engine.exact.Matched;
import dev.suffixd.engine.exact.Needles;
import dev.suffixd.engine.pattern.Shape;
import dev.suffixd.engine.pattern.Unit;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.Ability;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.documents.DocumentSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Enumerates those strings of a shape that occur in a shard. They grow from the left, and each time
 * their number has doubled the index is asked which of them occur, so the work follows the text and
 * not all that the shape allows.
 */
final class Expansion {
  private static final int FIRST_PROBE = 32;
  private static final int MAX_STRINGS = 1 << 16;

  private record Variant(byte[] symbols, int mismatches) {}

  private final StepContext context;
  private final Scope everything;
  private final ShardFormat format;
  private @Nullable List<byte[]> alphabet;

  Expansion(StepContext context) {
    this.context = context;
    this.everything = new Scope.Whole(DocumentSet.all(context.documents()));
    this.format = context.live().shard().format();
  }

  /**
   * Returns the strings. Returns only their prefixes if the strings are too many, or if finding
   * them takes more than about the given number of probes.
   */
  Seeds of(Shape shape, int mismatches, long probes) {
    // The sparse layout has to read blocks for a shorter string.
    int shortest = format.blockSize() - 2;
    List<Variant> variants = List.of(new Variant(new byte[0], 0));
    int done = 0;
    for (int probed = 0; done < shape.units().size() && probes > 0 && !variants.isEmpty(); done++) {
      context.monitor().worked(0);
      List<Variant> longer =
          extend(
              variants,
              shape.units().get(done),
              mismatches,
              Math.clamp(2 * probes, FIRST_PROBE, MAX_STRINGS));
      if (longer == null) {
        break;
      }
      variants = longer;
      if (variants.size() >= Math.max(FIRST_PROBE, 2 * probed) && done + 1 >= shortest) {
        probes -= variants.size();
        Matched found = find(variants);
        variants =
            IntStream.range(0, longer.size())
                .filter(i -> found.count(i) > 0)
                .mapToObj(longer::get)
                .toList();
        probed = variants.size();
      }
    }
    if (variants.isEmpty()) {
      return new Seeds(List.of(), 0, true);
    }
    boolean finished = done == shape.units().size();
    if (done == 0 || (!finished && done < shortest)) {
      return Seeds.NONE;
    }
    Matched found = find(variants);
    List<Seeds.Seed> seeds = new ArrayList<>();
    for (int i = 0; i < variants.size(); i++) {
      if (found.count(i) > 0) {
        seeds.add(new Seeds.Seed(variants.get(i).symbols(), shape.offset()));
      }
    }
    return new Seeds(seeds, found.count(), finished && shape.whole());
  }

  /** Returns the strings with one more unit, or null if they are too many. */
  private @Nullable List<Variant> extend(
      List<Variant> variants, Unit unit, int mismatches, int most) {
    List<byte[]> others =
        mismatches == 0
            ? List.of()
            : alphabet().stream().filter(symbol -> !unit.has(symbol)).toList();
    List<Variant> longer = new ArrayList<>();
    for (Variant variant : variants) {
      append(variant, unit.choices(), 0, longer);
      if (variant.mismatches() < mismatches) {
        append(variant, others, 1, longer);
      }
      if (longer.size() > most) {
        return null;
      }
    }
    return longer;
  }

  private static void append(Variant variant, List<byte[]> endings, int cost, List<Variant> out) {
    for (byte[] ending : endings) {
      byte[] symbols = Arrays.copyOf(variant.symbols(), variant.symbols().length + ending.length);
      System.arraycopy(ending, 0, symbols, variant.symbols().length, ending.length);
      out.add(new Variant(symbols, variant.mismatches() + cost));
    }
  }

  /**
   * Returns the bytes that the text may hold. Only a full suffix array tells cheaply which it does.
   */
  private List<byte[]> alphabet() {
    if (alphabet == null) {
      List<Variant> all =
          IntStream.range(0, 256)
              .mapToObj(value -> new Variant(new byte[] {(byte) value}, 0))
              .toList();
      Matched found = format.has(Ability.LINKS) ? find(all) : null;
      alphabet =
          IntStream.range(0, 256)
              .filter(value -> found != null ? found.count(value) > 0 : isStored((byte) value))
              .mapToObj(value -> all.get(value).symbols())
              .toList();
    }
    return alphabet;
  }

  private boolean isStored(byte symbol) {
    byte[] stored = {symbol};
    return format.alphabet().normalize(stored) < 0 && stored[0] == symbol;
  }

  private Matched find(List<Variant> variants) {
    context.monitor().worked(variants.size());
    return Matched.find(
        context,
        everything,
        Needles.exact(variants.stream().map(Variant::symbols).toList(), format.alphabet()));
  }
}
