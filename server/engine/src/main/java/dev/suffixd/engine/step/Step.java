package dev.suffixd.engine.step;

/**
 * A bounded piece of a query, on one shard. A step and its result are plain data, and the result
 * depends only on the step and the version, so any holder of the shard can run it.
 */
public interface Step<R> {
  /** Does the work. */
  R run(StepContext context);
}
