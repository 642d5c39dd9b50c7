package dev.suffixd.client;

/** An index, at one version. */
public record IndexInfo(String name, IndexSettings settings, VersionInfo version) {}
