package dev.suffixd.client;

import dev.suffixd.v1.LocateRequest;
import java.util.function.Consumer;

/** Which occurrences to stream, and what to send with each. Immutable. */
public final class LocateOptions {
  /** All occurrences in index order, with their documents' names and nothing more. */
  public static final LocateOptions DEFAULT =
      new LocateOptions(LocateRequest.getDefaultInstance(), Window.ALL);

  final LocateRequest message;
  final Window window;

  private LocateOptions(LocateRequest message, Window window) {
    this.message = message;
    this.window = window;
  }

  public LocateOptions withOrder(Order order) {
    return with(message.toBuilder().setOrder(WireEnums.toProto(order)));
  }

  /**
   * Sends only a uniform sample of up to 100,000 occurrences, which a seed fixes. The patterns must
   * fit in one call.
   */
  public LocateOptions withSample(int size, long seed) {
    return with(message.toBuilder().setSample(Wire.sample(size, seed)));
  }

  /** Stops after this many occurrences. The totals still count all of them. */
  public LocateOptions withLimit(long limit) {
    return new LocateOptions(message, window.withLimit(limit));
  }

  /**
   * Resumes at the cursor of earlier results. The query and the order must be the same as in the
   * earlier call.
   */
  public LocateOptions withCursor(Cursor cursor) {
    return new LocateOptions(message, window.withCursor(cursor));
  }

  /**
   * Asks for {@link Occurrences#totals} also of patterns with options, which can take as long as
   * finding all occurrences.
   */
  public LocateOptions withTotals() {
    return with(message.toBuilder().setTotals(true));
  }

  /**
   * Reports the progress of a long search to a listener, on the thread that reads the results. If
   * the patterns need several calls, each call reports its own progress.
   */
  public LocateOptions withProgress(Consumer<Progress> listener) {
    return new LocateOptions(message, window.withListener(listener));
  }

  /** Sends each occurrence's line and column. */
  public LocateOptions withLines() {
    return with(message.toBuilder().setLines(true));
  }

  /** Sends each document's source and metadata. */
  public LocateOptions withMetadata() {
    return with(message.toBuilder().setMetadata(true));
  }

  /** Sends each occurrence's own lines as its context, and this many more on each side. */
  public LocateOptions withContextLines(int lines) {
    Wire.notNegative(lines, "the lines of context");
    return with(message.toBuilder().setContext(message.getContext().toBuilder().setLines(lines)));
  }

  /**
   * Sends at most this many symbols of context on each side, up to 128 Ki. With {@link
   * #withContextLines} it is where long lines are clipped, by default 1,000.
   */
  public LocateOptions withContextSymbols(int symbols) {
    Wire.notNegative(symbols, "the symbols of context");
    return with(
        message.toBuilder().setContext(message.getContext().toBuilder().setSymbols(symbols)));
  }

  private LocateOptions with(LocateRequest.Builder changed) {
    return new LocateOptions(changed.build(), window);
  }
}
