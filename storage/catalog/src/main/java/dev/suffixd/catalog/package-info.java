/**
 * Indexes as lines of immutable versions, each a list of shards. This package is the module's
 * public API, but for what is marked {@code @Internal}; those below it are not. Start at {@link
 * dev.suffixd.catalog.Catalog}.
 */
package dev.suffixd.catalog;
