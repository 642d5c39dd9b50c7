package dev.suffixd.bench.harness;

/** suffixd's answer is not a peer's, or not the known one, so the times mean nothing. */
public final class Disagreement extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Disagreement(String message) {
    super(message);
  }
}
