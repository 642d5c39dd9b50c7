package dev.suffixd.rpc.access;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.IndexRef;
import dev.suffixd.catalog.Reason;
import io.grpc.Context;
import io.grpc.MethodDescriptor;

/**
 * The state of one call: who makes it, which index it asks for, and how long the server has waited
 * for its client.
 */
public final class Caller {
  public static final Context.Key<Caller> KEY = Context.key("suffixd-caller");

  private volatile Grant grant = Grant.ALL;
  private volatile String index = "";
  private long waitedNanos;
  private long waitingSince;
  private boolean waiting;

  /** Returns the caller of this thread's call. One that passed no {@code Gate} may do anything. */
  public static Caller current() {
    Caller caller = KEY.get();
    return caller == null ? new Caller() : caller;
  }

  public Grant grant() {
    return grant;
  }

  /**
   * Sets the grant. Throws unless it has the scope that the method needs and covers any index
   * requested so far.
   */
  public void enter(Grant given, MethodDescriptor<?, ?> method) {
    grant = given;
    TokenScope needed = MethodPolicy.of(method.getFullMethodName()).scope();
    if (given.scope().compareTo(needed) < 0) {
      throw new DatabaseException(
          Reason.PERMISSION_DENIED,
          "%s needs the scope %s, and the token '%s' has %s; use another token"
              .formatted(method.getBareMethodName(), needed, given.name(), given.scope()));
    }
    if (!index.isEmpty()) {
      checkIndex();
    }
  }

  /**
   * Records the index that a request names, ignoring any {@code @version}. Throws unless the grant
   * covers it.
   */
  public void ask(String named) {
    int at = named.indexOf('@');
    index = at < 0 ? named : named.substring(0, at);
    checkIndex();
  }

  private void checkIndex() {
    if (!grant.covers(index)) {
      throw new DatabaseException(
          Reason.PERMISSION_DENIED,
          "the token '%s' is for the indexes %s, not for %s; use another token"
              .formatted(
                  grant.name(), String.join(",", grant.indexes()), DatabaseException.quote(index)));
    }
  }

  /** Returns the name of the requested index, or an empty string if it is not a valid name. */
  public String index() {
    return IndexRef.isName(index) ? index : "";
  }

  /**
   * An "index not found" error may suggest other indexes. This removes their names if the caller
   * may not see all indexes.
   */
  public DatabaseException hideOtherIndexes(DatabaseException failure) {
    return failure.reason() != Reason.INDEX_NOT_FOUND || grant.coversAll()
        ? failure
        : new DatabaseException(
            Reason.INDEX_NOT_FOUND,
            "there is no index '" + index() + "'; list the indexes to see their names");
  }

  public synchronized void startWaiting(long now) {
    waitingSince = now;
    waiting = true;
  }

  public synchronized void stopWaiting() {
    waitedNanos = waitedNanos(System.nanoTime());
    waiting = false;
  }

  /** Returns how long the call has waited for its client to send or to read. */
  public synchronized long waitedNanos(long now) {
    return waitedNanos + (waiting ? now - waitingSince : 0);
  }
}
