package dev.suffixd.engine.scope;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.suffixd.catalog.spi.LiveShard;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.engine.Filter;
import dev.suffixd.engine.api.search.Condition;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.read.LiveRowMask;
import dev.suffixd.shard.read.Shard;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Caches which documents pass a filter, and the masks of their rows.
 *
 * <p>With a mask, a count takes two rank queries, but deriving the mask walks text. So queries use
 * no mask until they have together spent as much on looking up documents as it costs. That is never
 * more than twice the work of the better choice, and a rare filter or a short-lived version gets no
 * mask at all.
 */
public final class Scopes {
  private static final Duration IDLE = Duration.ofMinutes(30);

  private static final int KIB = 1024;

  /** A filter on one {@link Shard#serial mapping} of a shard, in any version. */
  private record Family(long shard, Filter filter) {}

  private record Key(Family family, @Nullable StoredFile deletions) {}

  private record Mask(LiveRowMask live, long bytes, long serial) {}

  private final Cache<Key, Part> parts;
  private final Cache<Key, Mask> masks;
  private final long maskBytes;
  private final AtomicLong serials = new AtomicLong();

  /** Keeps at most about {@code bytes}. */
  public Scopes(long bytes) {
    this.maskBytes = bytes - bytes / 8;
    this.parts = cache(bytes / 8, part -> part.documents.bytes());
    this.masks = cache(maskBytes, Mask::bytes);
  }

  private static <V> Cache<Key, V> cache(long bytes, ToLongFunction<V> size) {
    return Caffeine.newBuilder()
        .executor(Runnable::run)
        .expireAfterAccess(IDLE)
        .maximumWeight(bytes / KIB)
        .weigher((Key key, V value) ->
            (int) ((size.applyAsLong(value) + bytes(key.family().filter())) / KIB) + 1)
        .build();
  }

  private static long bytes(Filter filter) {
    return Stream.concat(
            Stream.of(
                filter.include(),
                filter.exclude(),
                filter.where().keySet(),
                filter.conditions().stream().map(Condition::toString).toList()),
            filter.where().values().stream())
        .flatMap(Collection::stream)
        .mapToLong(text -> 64 + 2L * text.length())
        .sum();
  }

  /** Returns the live documents of a shard that pass a filter. */
  public Scope get(LiveShard shard, Filter filter, Monitor monitor) {
    Key key = new Key(new Family(shard.shard().serial(), filter), shard.entry().deletions());
    Part part = parts.getIfPresent(key);
    if (part == null) {
      DocumentSet passed = new DocumentFilter(filter).select(shard, monitor);
      part = parts.get(key, _ -> new Part(key, passed));
    }
    return part;
  }

  private final class Part implements Scope {
    private final Key key;
    private final DocumentSet documents;
    private final AtomicLong spent = new AtomicLong();
    private final Lock deriving = new ReentrantLock();

    /** The cost of deriving the mask, as last estimated. */
    private volatile long price;

    Part(Key key, DocumentSet documents) {
      this.key = key;
      this.documents = documents;
    }

    @Override
    public DocumentSet documents() {
      return documents;
    }

    @Override
    public @Nullable LiveRowMask mask(Shard shard, long rows, Monitor monitor) {
      if (documents.isAll() || rows == 0 || LiveRowMask.bytes(shard) + KIB > maskBytes) {
        return null;
      }
      Mask known = masks.getIfPresent(key);
      if (known != null) {
        return known.live();
      }
      if (spent.addAndGet(rows * shard.text().costs().positionsPerLocate()) < price) {
        return null;
      }
      Locks.lock(deriving, monitor);
      try {
        known = masks.getIfPresent(key);
        return known != null ? known.live() : deriveIfDue(shard, monitor);
      } finally {
        deriving.unlock();
      }
    }

    /** Starts from the family's latest mask, and drops those before it, which few still read. */
    private @Nullable LiveRowMask deriveIfDue(Shard shard, Monitor monitor) {
      List<Map.Entry<Key, Mask>> family =
          masks.asMap().entrySet().stream()
              .filter(entry -> entry.getKey().family().equals(key.family()))
              .sorted(Comparator.comparingLong(entry -> -entry.getValue().serial()))
              .toList();
      LiveRowMask earlier = family.isEmpty() ? null : family.getFirst().getValue().live();
      price = LiveRowMask.cost(shard, documents, earlier);
      if (spent.get() < price) {
        return null;
      }
      LiveRowMask live = LiveRowMask.derive(shard, documents, earlier, monitor);
      family.stream().skip(1).forEach(entry -> masks.invalidate(entry.getKey()));
      masks.put(key, new Mask(live, LiveRowMask.bytes(shard), serials.incrementAndGet()));
      spent.set(0);
      return live;
    }
  }
}
