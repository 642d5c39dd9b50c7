package dev.suffixd.shard.file;

import dev.suffixd.succinct.Internal;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A stored file cannot be read. The message names the file, the cause and the remedy. */
@Internal
public final class ShardFileException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What is wrong with the file. */
  public enum Fault {
    /** It is damaged, cut short, missing, or another file. */
    DAMAGED(
        "put it back from a backup, restore a version that does not have it, or drop the index with"
            + " all its versions and add its sources again"),
    /** Its format is older than this release reads. */
    TOO_OLD("drop the index and add its sources again"),
    /** Its format is newer than this release reads. */
    TOO_NEW("upgrade suffixd");

    private final String remedy;

    Fault(String remedy) {
      this.remedy = remedy;
    }
  }

  private final Fault fault;
  private final String problem;

  /** Takes what is wrong as the rest of a sentence that starts with the file. */
  public ShardFileException(Fault fault, Path file, String problem, @Nullable Throwable cause) {
    super(file + " " + problem + "; " + fault.remedy, cause);
    this.fault = fault;
    this.problem = problem;
  }

  /** Returns what is wrong, as the rest of a sentence that starts with the file. */
  public String problem() {
    return problem;
  }

  /** Returns what is wrong with the file. */
  public Fault fault() {
    return fault;
  }
}
