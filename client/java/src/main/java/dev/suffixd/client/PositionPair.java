package dev.suffixd.client;

/** Two positions whose text is compared. */
public record PositionPair(Position first, Position second) {
  dev.suffixd.v1.PositionPair message() {
    return dev.suffixd.v1.PositionPair.newBuilder()
        .setFirst(first.message())
        .setSecond(second.message())
        .build();
  }
}
