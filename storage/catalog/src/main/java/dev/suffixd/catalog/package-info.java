/**
 * Indexes as sequences of immutable versions, each a list of shards. Only the names that the manual
 * and its examples show are kept from release to release. Start at {@link
 * dev.suffixd.catalog.Catalog}.
 */
package dev.suffixd.catalog;
