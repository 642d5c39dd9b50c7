/**
 * Queries on a version of an index, and the library that a JVM program embeds. This package is the
 * module's public API, but for what is marked {@code @Internal}; those below it are not. Start at
 * {@link dev.suffixd.engine.Database}.
 */
package dev.suffixd.engine;
