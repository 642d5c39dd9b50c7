package dev.suffixd.rpc.convert;

import dev.suffixd.engine.Page;
import dev.suffixd.engine.StopReason;
import dev.suffixd.engine.api.search.Group;
import dev.suffixd.v1.GroupCount;
import dev.suffixd.v1.ListGroupsResponse;
import java.util.function.Consumer;

/** Packs groups into responses. */
public final class GroupResponses {
  private final ListGroupsResponse.Builder response;
  private final Consumer<ListGroupsResponse> send;
  private long bytes;
  private long count;

  public GroupResponses(long version, Consumer<ListGroupsResponse> send) {
    this.response = ListGroupsResponse.newBuilder().setVersion(version);
    this.send = send;
  }

  public void add(Group group) {
    dev.suffixd.v1.Group.Builder builder =
        dev.suffixd.v1.Group.newBuilder().setDocuments(group.documents());
    for (Group.Count each : group.counts()) {
      builder.addCounts(
          GroupCount.newBuilder()
              .setPattern(each.pattern())
              .setCount(each.count())
              .setDocuments(each.documents()));
    }
    dev.suffixd.v1.Group message =
        (group.value() == null ? builder : builder.setValue(group.value())).build();
    long size = Batches.BYTES_AROUND_ITEM + (long) message.getSerializedSize();
    if (bytes > 0 && bytes + size > Page.BYTES) {
      send.accept(response.build());
      response.clearGroups();
      bytes = 0;
    }
    response.addGroups(message);
    bytes += size;
    count++;
  }

  /** Sends the last response. */
  public void finish() {
    send.accept(response.setSummary(SearchMessages.summary(count, StopReason.COMPLETE)).build());
  }
}
