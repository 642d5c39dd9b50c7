package dev.suffixd.client;

import com.google.protobuf.ByteString;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * The results of a call, fetched as they are read. A slow reader slows the server, and closing
 * cancels the call. A broken connection is resumed with no gap and no repeat.
 *
 * <p>Open them in a {@code try} with resources, so that leaving a loop cancels the call at once.
 * {@link #forEach}, {@link #forEachWhile} and {@link #toList} close them by themselves. Results
 * that are dropped unclosed are cancelled when the garbage collector finds them.
 *
 * <p>Every view takes the results that are left: they can be read once. One thread reads; any may
 * close. Reading throws {@link SuffixdException}.
 */
public sealed class Results<T> implements Iterable<T>, AutoCloseable
    permits ResumableResults, Findings {
  private static final Cleaner CLEANER = Cleaner.create();

  private final Pages<T> pages;
  private final Cleaner.Cleanable release;
  private final long version;
  private Page<T> page;
  private int position;
  private long handedOut;

  /** The server's cursor before {@link #page}; empty at the very start. */
  private ByteString token;

  private volatile boolean closed;

  /** Waits for the first response, so that a bad request fails here. */
  Results(Pages<T> pages, Cursor start) {
    this.pages = pages;
    this.release = CLEANER.register(this, pages::close);
    this.token = start.fromStart ? ByteString.EMPTY : start.token;
    this.page = fetch();
    this.version = page.version();
    for (int skipped = 0; skipped < start.skip && advance(); skipped++) {
      position++;
    }
  }

  /** Returns the version that is read. */
  public final long version() {
    return version;
  }

  /** Returns the results as a sequential stream. Closing it closes them. */
  public final Stream<T> stream() {
    return streamOf(iterator());
  }

  /** Reads all results that are left into memory. */
  public final List<T> toList() {
    try (Stream<T> all = stream()) {
      return all.toList();
    }
  }

  /** Gives an action each result that is left. If it throws, the call is cancelled. */
  @Override
  public final void forEach(Consumer<? super T> action) {
    forEachWhile(result -> {
      action.accept(result);
      return true;
    });
  }

  /** Gives an action each result until it returns false or throws, and then cancels the call. */
  public final void forEachWhile(Predicate<? super T> action) {
    try {
      boolean wanted = true;
      while (wanted && advance()) {
        wanted = action.test(items().get(take()));
      }
    } finally {
      close();
    }
  }

  @Override
  public final Iterator<T> iterator() {
    return iteratorOf(() -> items().get(take()));
  }

  /**
   * Returns how many results there were and why they ended.
   *
   * @throws IllegalStateException until they have been read to their end
   */
  public final Summary summary() {
    StopReason end = page.end();
    if (end == null || position < page.items().size()) {
      throw new IllegalStateException("there is no summary until all results have been read");
    }
    return new Summary(handedOut, end);
  }

  /** Cancels the call, unless it has ended. */
  @Override
  public final void close() {
    closed = true;
    release.clean();
  }

  /** Returns the current page's results. */
  final List<T> items() {
    return page.items();
  }

  /** Returns the next result's place among the {@link #items}. */
  final int position() {
    return position;
  }

  /** Hands out the result that {@link #advance} found, as its place among the {@link #items}. */
  final int take() {
    handedOut++;
    return position++;
  }

  /** Returns the place after the last result that was handed out. */
  final Cursor place() {
    if (position == page.items().size() && !page.token().isEmpty()) {
      return new Cursor(page.token(), 0, false);
    }
    boolean fromStart = token.isEmpty() && !page.token().isEmpty();
    return new Cursor(fromStart ? page.token() : token, position, fromStart);
  }

  /**
   * Returns the results a page at a time. {@code rest} receives each page, and how many of its
   * results have been returned already.
   */
  final <B> Stream<B> pages(BiFunction<List<T>, Integer, B> rest) {
    return streamOf(
        iteratorOf(() -> {
          B batch = rest.apply(page.items(), position);
          handedOut += page.items().size() - position;
          position = page.items().size();
          return batch;
        }));
  }

  private <E> Iterator<E> iteratorOf(Supplier<E> take) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return advance();
      }

      @Override
      public E next() {
        if (!advance()) {
          throw new NoSuchElementException();
        }
        return take.get();
      }
    };
  }

  private <E> Stream<E> streamOf(Iterator<E> elements) {
    int traits = Spliterator.ORDERED | Spliterator.NONNULL;
    return StreamSupport.stream(Spliterators.spliteratorUnknownSize(elements, traits), false)
        .onClose(this::close);
  }

  /** Moves on until the page has a result left; returns false at the end. */
  final boolean advance() {
    while (position == page.items().size()) {
      if (page.end() != null) {
        return false;
      }
      Page<T> next = fetch();
      if (!page.token().isEmpty()) {
        token = page.token();
      }
      page = next;
      position = 0;
    }
    if (closed) {
      throw Failures.cancelled("the results were closed");
    }
    return true;
  }

  private Page<T> fetch() {
    try {
      Page<T> next = pages.next();
      if (next.end() != null) {
        release.clean();
      }
      return next;
    } catch (RuntimeException e) {
      close();
      throw e;
    } finally {
      Reference.reachabilityFence(this);
    }
  }
}
