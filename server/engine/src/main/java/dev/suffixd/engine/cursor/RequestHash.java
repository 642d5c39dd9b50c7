package dev.suffixd.engine.cursor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.engine.Filter;
import dev.suffixd.engine.LocateOptions;
import dev.suffixd.engine.Order;
import dev.suffixd.engine.api.search.PatternFlag;
import dev.suffixd.engine.api.search.PatternOptions;
import dev.suffixd.engine.api.search.Sample;
import dev.suffixd.engine.api.tree.Position;
import dev.suffixd.engine.api.tree.Start;
import dev.suffixd.engine.api.tree.WalkOptions;
import dev.suffixd.shard.documents.Digest;
import dev.suffixd.shard.index.Patterns;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Hashes the parts of a request, each after its length, so that no two requests run together.
 *
 * <p>Every record is taken apart by a pattern. So a new option does not compile until it is either
 * hashed, or passed over with {@code _} because it changes neither the results nor their order.
 */
public final class RequestHash {
  private final MessageDigest hasher = Digest.hasher();

  /** Starts with the name of the call. */
  public RequestHash(String call) {
    add(call.getBytes(UTF_8));
  }

  /** Adds some patterns. */
  public RequestHash add(Patterns patterns) {
    return switch (patterns) {
      case Patterns(byte[] symbols, int[] starts, _) -> {
        ByteBuffer bounds = ByteBuffer.allocate(Integer.BYTES * starts.length);
        bounds.asIntBuffer().put(starts);
        yield add(symbols).add(bounds.array());
      }
    };
  }

  /** Adds how patterns match. */
  public RequestHash add(PatternOptions options) {
    return switch (options) {
      case PatternOptions(var flags, int mismatches) -> {
        Stream.of(PatternFlag.values()).forEach(flag -> add(flags.contains(flag)));
        yield add(mismatches);
      }
    };
  }

  /** Adds the order of occurrences. */
  public RequestHash add(LocateOptions options) {
    return switch (options) {
      case LocateOptions(Order order, _, _, _, _, var sample) -> add(order).add(sample);
    };
  }

  /** Adds a sample, or that there is none. */
  public RequestHash add(@Nullable Sample sample) {
    return add(
        switch (sample) {
          case Sample(long size, long seed) -> List.of(size + " " + seed);
          case null -> List.<String>of();
        });
  }

  /** Adds a filter. The order of its conditions makes no difference. */
  public RequestHash add(Filter filter) {
    return switch (filter) {
      case Filter(var include, var exclude, var where, var conditions) -> {
        List<String> keys = where.keySet().stream().sorted().toList();
        add(include).add(exclude).add(keys);
        keys.forEach(key -> add(new TreeSet<>(where.get(key))));
        yield add(
            conditions.stream()
                .map(each ->
                    "%s %d %s%s"
                        .formatted(each.operator(), each.key().length(), each.key(), each.value()))
                .sorted()
                .toList());
      }
    };
  }

  /** Adds a choice. */
  public RequestHash add(Enum<?> choice) {
    return add(choice.name().getBytes(UTF_8));
  }

  /** Adds some texts, in order. */
  public RequestHash add(Collection<String> texts) {
    add(texts.size());
    texts.forEach(text -> add(text.getBytes(UTF_8)));
    return this;
  }

  /** Adds a node and the bounds of a walk from it. */
  public RequestHash add(Start start, WalkOptions options) {
    switch (options) {
      case WalkOptions(var order, var minCount, var minDepth, var maxDepth, _, _) ->
          add(List.of(start.getClass().getSimpleName(), minCount + " " + minDepth + " " + maxDepth))
              .add(order);
    }
    return switch (start) {
      case Start.Pattern pattern -> add(pattern.symbols());
      case Start.Handle handle -> add(handle.handle());
      case Position position ->
          add(List.of(position.document(), Long.toString(position.position())));
    };
  }

  private RequestHash add(byte[] bytes) {
    add(bytes.length).hasher.update(bytes);
    return this;
  }

  private RequestHash add(boolean choice) {
    return add(choice ? 1 : 0);
  }

  private RequestHash add(int number) {
    hasher.update(ByteBuffer.allocate(Integer.BYTES).putInt(0, number));
    return this;
  }

  /** Returns the hash. */
  public Digest finish() {
    return Digest.of(hasher);
  }
}
