package dev.suffixd.client;

import java.util.OptionalLong;

/**
 * What setting a tag did.
 *
 * @param version the version that has the tag now
 * @param previousVersion the version that had the tag before, which the tag no longer protects from
 *     pruning
 */
public record Tagged(VersionInfo version, OptionalLong previousVersion) {}
