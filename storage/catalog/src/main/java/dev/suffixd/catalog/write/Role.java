package dev.suffixd.catalog.write;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;

/**
 * Whether a catalog is the writer. In a cluster the writer can change, and each period as the
 * writer is a <em>term</em>.
 */
public final class Role {
  private volatile boolean leads;
  private volatile long term;

  Role(boolean leads) {
    this.leads = leads;
  }

  public boolean leads() {
    return leads;
  }

  long term() {
    return term;
  }

  synchronized void lead() {
    leads = true;
  }

  /** Ends the term. */
  public synchronized void resign() {
    leads = false;
    term = term + 1;
  }

  /** Throws unless a term is the running one. */
  void check(long started) {
    if (!leads || started != term) {
      throw new DatabaseException(
          Reason.CLUSTER_UNAVAILABLE,
          "the cluster is changing its writer, so nothing was changed; try again");
    }
  }
}
