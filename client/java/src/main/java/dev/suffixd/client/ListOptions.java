package dev.suffixd.client;

import dev.suffixd.v1.ListDocumentsRequest;

/** Which documents to list. Immutable. */
public final class ListOptions {
  /** Every document. */
  public static final ListOptions DEFAULT =
      new ListOptions(ListDocumentsRequest.getDefaultInstance(), Window.ALL);

  final ListDocumentsRequest message;
  final Window window;

  private ListOptions(ListDocumentsRequest message, Window window) {
    this.message = message;
    this.window = window;
  }

  public ListOptions withFilter(Filter filter) {
    ListDocumentsRequest.Builder changed = message.toBuilder().clearFilter();
    return new ListOptions(
        (filter == Filter.ALL ? changed : changed.setFilter(filter.message)).build(), window);
  }

  public ListOptions withLimit(long limit) {
    return new ListOptions(message, window.withLimit(limit));
  }

  /** Resumes where earlier results stood. The filter must be the same as then. */
  public ListOptions withCursor(Cursor cursor) {
    return new ListOptions(message, window.withCursor(cursor));
  }
}
