package dev.suffixd.bench;

/** suffixd's answer is not a peer's, or not the known one, so the times mean nothing. */
final class Disagreement extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Disagreement(String message) {
    super(message);
  }
}
