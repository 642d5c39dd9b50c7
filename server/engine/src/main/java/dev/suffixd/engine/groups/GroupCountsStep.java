package dev.suffixd.engine.groups;

import dev.suffixd.engine.Page;
import dev.suffixd.engine.api.search.Group;
import dev.suffixd.engine.documents.CheckedListing;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Gives a page of a shard's groups, after the first {@code from}. */
record GroupCountsStep(CheckedListing wanted, String by, int from)
    implements Step<GroupCountsStep.Result> {
  private static final int BYTES_AROUND_ITEM = 24;

  /** A page, and whether others follow. */
  record Result(List<Group> groups, boolean more) {}

  @Override
  public Result run(StepContext context) {
    ShardGroups all =
        context
            .cache()
            .get(
                List.of(context.live().entry(), wanted, by),
                ShardGroups.class,
                () -> new ShardGroups(context, wanted, by));
    Labeller labels = new Labeller(context);
    List<Group> page = new ArrayList<>();
    for (long bytes = 0; from + page.size() < all.size() && bytes < Page.BYTES; ) {
      page.add(all.get(from + page.size(), labels));
      bytes += bytes(page.getLast());
    }
    return new Result(page, from + page.size() < all.size());
  }

  static long bytes(Group group) {
    return BYTES_AROUND_ITEM * (1L + group.counts().size())
        + 3L * Objects.toString(group.value(), "").length();
  }
}
