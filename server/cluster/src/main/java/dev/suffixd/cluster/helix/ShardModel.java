package dev.suffixd.cluster.helix;

import org.apache.helix.NotificationContext;
import org.apache.helix.model.Message;
import org.apache.helix.participant.statemachine.StateModel;
import org.apache.helix.participant.statemachine.StateModelInfo;
import org.apache.helix.participant.statemachine.Transition;

/** What Helix tells this node to do with one shard. */
@StateModelInfo(
    initialState = ShardModel.OFFLINE,
    states = {ShardModel.ONLINE, ShardModel.OFFLINE, ShardModel.ERROR})
public final class ShardModel extends StateModel {
  static final String NAME = "OnlineOffline";
  static final String ONLINE = "ONLINE";
  static final String OFFLINE = "OFFLINE";
  static final String ERROR = "ERROR";

  private final Assignments assignments;
  private final String shard;

  ShardModel(Assignments assignments, String shard) {
    this.assignments = assignments;
    this.shard = shard;
  }

  /** Fetches it. If that throws, Helix notes an error. */
  @Transition(from = OFFLINE, to = ONLINE)
  public void serve(Message message, NotificationContext context) {
    assignments.add(shard);
  }

  /** Keeps it until it is dropped. */
  @Transition(from = ONLINE, to = OFFLINE)
  public void rest(Message message, NotificationContext context) {
    reset();
  }

  /** Lets Helix try again. */
  @Transition(from = ERROR, to = OFFLINE)
  public void recover(Message message, NotificationContext context) {
    reset();
  }

  /** Deletes it. */
  @Transition(from = OFFLINE, to = "DROPPED")
  public void drop(Message message, NotificationContext context) {
    assignments.drop(shard);
  }

  /** Helix also calls this when the session is lost. The node goes on answering from the file. */
  @Override
  public void reset() {
    assignments.suspend(shard);
  }
}
