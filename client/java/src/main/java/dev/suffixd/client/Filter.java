package dev.suffixd.client;

import dev.suffixd.v1.Condition;

/** Picks documents. A call answers as if the index held only these documents. Immutable. */
public final class Filter {
  /** Every document. */
  public static final Filter ALL = new Filter(dev.suffixd.v1.Filter.getDefaultInstance());

  final dev.suffixd.v1.Filter message;

  private Filter(dev.suffixd.v1.Filter message) {
    this.message = message;
  }

  /** Adds a name glob, as in gitignore. A document must match one of those included. */
  public Filter include(String glob) {
    return new Filter(message.toBuilder().addInclude(glob).build());
  }

  /** Adds a name glob, as in gitignore, that a document must not match. */
  public Filter exclude(String glob) {
    return new Filter(message.toBuilder().addExclude(glob).build());
  }

  /**
   * Adds a condition. Values of one key are alternatives; different keys must all hold.
   *
   * @param key a dotted path into the metadata, {@code _source} or {@code _name}
   * @param value a string, a number, {@code true}, {@code false} or {@code null}, without quotes
   */
  public Filter where(String key, String value) {
    return where(key, Operator.EQUAL, value);
  }

  /** Adds a comparison. All must hold, except that equal values of one key are alternatives. */
  public Filter where(String key, Operator operator, String value) {
    return with(
        Condition.newBuilder()
            .setKey(key)
            .setOperator(WireEnums.toProto(operator))
            .setValue(value));
  }

  /** Adds that a document must have a key. */
  public Filter has(String key) {
    return with(
        Condition.newBuilder().setKey(key).setOperator(dev.suffixd.v1.Operator.OPERATOR_PRESENT));
  }

  private Filter with(Condition.Builder condition) {
    return new Filter(message.toBuilder().addWhere(condition).build());
  }
}
