package dev.suffixd.rpc.access;

import java.util.Locale;

/** What a token allows. Each scope includes those before it. */
public enum TokenScope {
  /** Calls that change nothing. */
  READ,
  /** Also making indexes and new versions, and tagging. */
  WRITE,
  /** Also removing data for good, upkeep and imports. */
  ADMIN;

  /** Returns the name as users type it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
