package dev.suffixd.client;

/**
 * A file that is damaged, cut short or missing.
 *
 * @param file its path on the server
 * @param problem a sentence that names it, with the remedy
 */
public record Damage(String file, String problem) {}
