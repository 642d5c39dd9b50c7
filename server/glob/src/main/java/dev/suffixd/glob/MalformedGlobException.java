package dev.suffixd.glob;

/** A glob that cannot be parsed. The message gives the fault and its remedy. */
public final class MalformedGlobException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  MalformedGlobException(String message) {
    super(message);
  }
}
