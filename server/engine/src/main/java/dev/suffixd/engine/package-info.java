/**
 * Queries on a version of an index, and the library that a JVM program embeds. Only the names that
 * the manual and its examples show are kept from release to release. Start at {@link
 * dev.suffixd.engine.Database}.
 */
package dev.suffixd.engine;
