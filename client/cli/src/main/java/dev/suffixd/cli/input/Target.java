package dev.suffixd.cli.input;

import dev.suffixd.cli.input.FileFinder.Found;
import java.util.ArrayList;
import java.util.List;

/** A given path, and what planning finds out about it. */
final class Target {
  /** What one scope holds, and what of that is read. */
  record Piece(Scope scope, Found found, List<Planned> files) {}

  final GivenPath path;

  /** The source that it stands for. */
  String source;

  /** How its documents were made before this run, as far as that is remembered. */
  final List<Scope> former = new ArrayList<>();

  final List<Piece> pieces = new ArrayList<>();

  Target(GivenPath path) {
    this.path = path;
    this.source = path.source();
  }

  boolean is(GivenPath.Kind kind) {
    return path.kind() == kind;
  }

  /** Returns what messages call it. */
  String name() {
    return path.name().isEmpty() ? "." : path.name();
  }

  List<Planned> files() {
    return pieces.stream().flatMap(piece -> piece.files().stream()).toList();
  }
}
