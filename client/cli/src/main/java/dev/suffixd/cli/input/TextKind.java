package dev.suffixd.cli.input;

/** What the documents hold: the alphabet of the index that they go to. */
public enum TextKind {
  BYTES,
  DNA,
  PROTEIN
}
