package dev.suffixd.client;

/** Results that a later call can resume, even in another process. */
public sealed class ResumableResults<T> extends Results<T> permits Occurrences {
  ResumableResults(Pages<T> pages, Cursor start) {
    super(pages, start);
  }

  /**
   * Returns the place after the last result or batch that was handed out. It is still there after a
   * failure or a close.
   */
  public final Cursor cursor() {
    return place();
  }
}
