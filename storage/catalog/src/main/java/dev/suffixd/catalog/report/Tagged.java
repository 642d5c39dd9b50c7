package dev.suffixd.catalog.report;

import dev.suffixd.catalog.IndexVersion;
import java.util.OptionalLong;

/**
 * Where a tag went.
 *
 * @param version the version that has the tag now
 * @param previous the other version that had it, and that it no longer keeps
 */
public record Tagged(IndexVersion version, OptionalLong previous) {}
