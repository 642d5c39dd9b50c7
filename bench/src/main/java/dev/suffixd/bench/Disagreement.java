package dev.suffixd.bench;

/** suffixd and a peer answered the same question differently, so their times mean nothing. */
final class Disagreement extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Disagreement(String message) {
    super(message);
  }
}
