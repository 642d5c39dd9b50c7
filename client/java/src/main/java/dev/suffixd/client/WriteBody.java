package dev.suffixd.client;

/**
 * The changes of a write that can be retried.
 *
 * @param <X> what reading its input may throw
 */
@FunctionalInterface
public interface WriteBody<X extends Exception> {
  /**
   * Makes every change, and does not commit. It runs on the caller's thread, and again after a
   * broken connection. It must then make the same changes in the same order, so it opens its input
   * itself.
   */
  void writeTo(Write write) throws X;
}
