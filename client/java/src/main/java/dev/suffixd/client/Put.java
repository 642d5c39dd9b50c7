package dev.suffixd.client;

/** Everything about a document to be written, except its text. Immutable. */
public final class Put {
  final dev.suffixd.v1.Put message;

  private Put(dev.suffixd.v1.Put.Builder message) {
    this.message = message.build();
  }

  /** Returns a put that fails if the index holds the name. {@link #withMode} changes that. */
  public static Put named(String name) {
    return new Put(dev.suffixd.v1.Put.newBuilder().setName(Wire.wellFormed(name)));
  }

  public Put withMode(PutMode mode) {
    return new Put(
        message.toBuilder()
            .setMode(
                switch (mode) {
                  case ADD -> dev.suffixd.v1.PutMode.PUT_MODE_ADD;
                  case REPLACE -> dev.suffixd.v1.PutMode.PUT_MODE_REPLACE;
                  case REFRESH -> dev.suffixd.v1.PutMode.PUT_MODE_REFRESH;
                }));
  }

  /** Says where the document came from, such as a file's absolute path. */
  public Put withSource(String source) {
    return new Put(message.toBuilder().setSource(Wire.wellFormed(source)));
  }

  /** Attaches one JSON object, which is kept as given. */
  public Put withMetadata(String json) {
    return new Put(message.toBuilder().setMetadata(Wire.wellFormed(json)));
  }

  /** Says how errors name this document's place in the input, such as {@code reads.fq:17}. */
  public Put withOrigin(String origin) {
    return new Put(message.toBuilder().setOrigin(origin));
  }

  /** Says that the document is a whole file, so it replaces that file under another path. */
  public Put asWholeSource() {
    return new Put(message.toBuilder().setWholeSource(true));
  }
}
