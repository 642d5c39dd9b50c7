package dev.suffixd.engine.remote;

/** A message holds something that this release does not know. The text says what. */
final class UnknownContent extends RuntimeException {
  private static final long serialVersionUID = 1;

  UnknownContent(String what) {
    super(what);
  }
}
