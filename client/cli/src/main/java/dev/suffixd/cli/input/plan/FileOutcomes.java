package dev.suffixd.cli.input.plan;

import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.find.FileFinder.Found;
import dev.suffixd.cli.input.find.GivenPath;
import dev.suffixd.cli.input.report.Omission;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The outcome of each file that was read. Files are keyed by identity, since several paths may
 * reach one.
 */
public final class FileOutcomes {
  private static final Set<String> IGNORE_FILES = Set.of(".gitignore", ".ignore", ".rgignore");

  private final Set<String> withDocuments = new HashSet<>();
  private final Set<String> gone = new HashSet<>();
  private final Map<String, Omission> without = new HashMap<>();

  public void add(String identity, boolean gaveDocuments, boolean hadSkips) {
    if (gaveDocuments) {
      withDocuments.add(identity);
    } else {
      without.put(identity, hadSkips ? Omission.SKIPPED : Omission.NO_RECORDS);
    }
  }

  public void addGone(String identity) {
    gone.add(identity);
  }

  /**
   * Returns why a path gave no document. The set is empty if the path gave one or is really empty.
   * A pipe with no records does not count as empty, since the program that writes to it may have
   * failed.
   */
  public Set<Omission> whyNothingFrom(Target target) {
    Set<Omission> reasons = EnumSet.noneOf(Omission.class);
    for (Found path : target.pieces.stream().map(Target.Piece::found).toList()) {
      reasons.addAll(path.omissions());
      for (InputFile file : path.files()) {
        String identity = path.identityOf(file);
        // An ignore file does not count: rules that ignore everything else often exempt their own
        // file.
        if (gone.contains(identity)
            || (target.is(GivenPath.Kind.FOLDER)
                && IGNORE_FILES.contains(file.fileName().base()))) {
          continue;
        }
        if (withDocuments.contains(identity)) {
          return Set.of();
        }
        if (file.size() > 0 || file.path() == null || !without.containsKey(identity)) {
          reasons.add(
              without.getOrDefault(identity, file.isLink() ? Omission.LINKS : Omission.FORMAT));
        }
      }
    }
    return reasons;
  }
}
