package dev.suffixd.shard;

import java.util.Locale;

/** How a shard stores its text beside its index. */
public enum TextStorage {
  /** In the layout's usual way: plain, or on an FM-index in compressed blocks. */
  ON,
  /** Not at all. An FM-index can do without it. */
  OFF,
  /** Entropy-compressed, with access in constant time (Fischer, corollary 7.2). */
  COMPRESSED;

  /** Returns what this choice means on a layout. The copy of an FM-index is always compressed. */
  public TextStorage on(Layout layout) {
    return this == COMPRESSED && OFF.goesWith(layout) ? ON : this;
  }

  /** Tells whether a layout can store its text in this way. */
  public boolean goesWith(Layout layout) {
    return switch (this) {
      case ON -> true;
      case OFF -> layout == Layout.BALANCED || layout == Layout.SMALL;
      case COMPRESSED -> layout == Layout.WORDS;
    };
  }

  /** Returns a layout's default. */
  public static TextStorage usual(Layout layout) {
    return layout == Layout.SMALL ? OFF : ON;
  }

  /** Returns the name that users know. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
