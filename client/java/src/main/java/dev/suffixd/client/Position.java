package dev.suffixd.client;

/** A place in a named document, from 0. */
public record Position(String document, long position) {
  dev.suffixd.v1.Position message() {
    return dev.suffixd.v1.Position.newBuilder()
        .setDocument(document)
        .setPosition(Wire.notNegative(position, "a position"))
        .build();
  }
}
