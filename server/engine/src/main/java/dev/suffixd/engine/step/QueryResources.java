package dev.suffixd.engine.step;

/** What all queries of a process share. */
public record QueryResources(QueryMemory memory, Cores cores, Planner planner) {
  /** Returns the machine's cores, the usual planner, and so many bytes. */
  public static QueryResources of(long memory) {
    return new QueryResources(
        new QueryMemory(memory),
        new Cores(Runtime.getRuntime().availableProcessors()),
        new Planner());
  }
}
