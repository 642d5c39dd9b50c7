package dev.suffixd.engine.step;

/**
 * A bounded piece of a query, on one shard. A step is a record. It and its result are plain data,
 * and the result depends only on the step and the shard, so any holder of the shard can run it.
 * Both need a message in {@code steps.proto}.
 */
public interface Step<R> {
  /** Does the work. */
  R run(StepContext context);

  /** Returns the record that declares the result's type. A step that wraps another returns that. */
  default Class<?> kind() {
    return getClass();
  }
}
