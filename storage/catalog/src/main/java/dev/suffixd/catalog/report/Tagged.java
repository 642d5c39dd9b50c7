package dev.suffixd.catalog.report;

import dev.suffixd.catalog.IndexVersion;
import java.util.OptionalLong;

/**
 * The result of setting a tag.
 *
 * @param version the version that has the tag now
 * @param previous the version that had the tag before, and that the tag no longer protects
 */
public record Tagged(IndexVersion version, OptionalLong previous) {}
