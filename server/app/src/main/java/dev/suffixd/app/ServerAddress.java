package dev.suffixd.app;

/** Where a running server listens, and the id that it answers to. */
record ServerAddress(String host, int port, String id) {
  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
