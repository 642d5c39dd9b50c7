package dev.suffixd.cli.input.plan;

import dev.suffixd.cli.input.find.FileFinder.Found;
import dev.suffixd.cli.input.find.GivenPath;
import dev.suffixd.cli.input.find.ReadScope;
import java.util.ArrayList;
import java.util.List;

/** A given path, and what planning finds out about it. */
public final class Target {
  /** The files that were found in one scope, and those of them that are read. */
  public record Piece(ReadScope scope, Found found, List<Planned> files) {}

  public final GivenPath path;

  /** The source that it stands for. */
  public String source;

  /** How its documents were made before this run, as far as that is remembered. */
  public final List<ReadScope> former = new ArrayList<>();

  public final List<Piece> pieces = new ArrayList<>();

  public Target(GivenPath path) {
    this.path = path;
    this.source = path.source();
  }

  public boolean is(GivenPath.Kind kind) {
    return path.kind() == kind;
  }

  /** Returns what messages call it. */
  public String name() {
    return path.name().isEmpty() ? "." : path.name();
  }

  public List<Planned> files() {
    return pieces.stream().flatMap(piece -> piece.files().stream()).toList();
  }
}
