package dev.suffixd.engine.cursor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.engine.Filter;
import dev.suffixd.engine.PatternOptions;
import dev.suffixd.engine.Position;
import dev.suffixd.engine.Start;
import dev.suffixd.engine.WalkOptions;
import dev.suffixd.engine.search.Needles;
import dev.suffixd.shard.Digest;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;

/** Hashes the parts of a request, each after its length, so that no two requests run together. */
public final class RequestHash {
  private final MessageDigest hasher = Digest.hasher();

  /** Starts with the name of the call. */
  public RequestHash(String call) {
    add(call.getBytes(UTF_8));
  }

  /** Adds what is searched for. */
  public RequestHash add(Needles needles) {
    int[] starts = needles.patterns().starts();
    ByteBuffer bounds = ByteBuffer.allocate(Integer.BYTES * starts.length);
    bounds.asIntBuffer().put(starts);
    add(needles.strand())
        .add(needles.patterns().symbols())
        .add(bounds.array())
        .add(needles.options());
    new TreeMap<>(needles.fixed()).forEach((needle, rows) -> add(List.of(needle + " " + rows)));
    return this;
  }

  private RequestHash add(PatternOptions options) {
    return add(options.ignoreCase() ? 1 : 0)
        .add(options.wholeWord() ? 1 : 0)
        .add(options.regex() ? 1 : 0)
        .add(options.iupac() ? 1 : 0)
        .add(options.mismatches());
  }

  /** Adds a filter. The order of its conditions makes no difference. */
  public RequestHash add(Filter filter) {
    add(filter.include()).add(filter.exclude());
    List<String> keys = filter.where().keySet().stream().sorted().toList();
    add(keys);
    keys.forEach(key -> add(new TreeSet<>(filter.where().get(key))));
    return this;
  }

  /** Adds a choice. */
  public RequestHash add(Enum<?> choice) {
    return add(choice.name().getBytes(UTF_8));
  }

  private RequestHash add(Collection<String> texts) {
    add(texts.size());
    texts.forEach(text -> add(text.getBytes(UTF_8)));
    return this;
  }

  /** Adds a node and the bounds of a walk from it. */
  public RequestHash add(Start start, WalkOptions options) {
    add(List.of(
            start.getClass().getSimpleName(),
            options.minCount() + " " + options.minDepth() + " " + options.maxDepth()))
        .add(options.order());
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

  private RequestHash add(int number) {
    hasher.update(ByteBuffer.allocate(Integer.BYTES).putInt(0, number));
    return this;
  }

  Digest finish() {
    return Digest.of(hasher);
  }
}
