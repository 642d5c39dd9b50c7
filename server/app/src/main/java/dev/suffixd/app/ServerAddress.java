package dev.suffixd.app;

/**
 * Where commands on a folder reach its server, and the id that it answers to.
 *
 * @param announced the {@code HOST:PORT} for everyone else
 */
record ServerAddress(String host, int port, String id, String announced) {}
