package dev.suffixd.client;

import java.util.OptionalLong;

/**
 * What setting a tag did.
 *
 * @param version the version that has the tag now
 * @param previousVersion the other version that had it until now, which it no longer keeps
 */
public record Tagged(VersionInfo version, OptionalLong previousVersion) {}
