package dev.suffixd.catalog.spi;

import dev.suffixd.succinct.Internal;
import java.util.UUID;

/**
 * An immutable file in a {@link ShardStore}.
 *
 * @param name never reused: the index's id, the file's own, and its kind
 * @param id what the file's header must hold
 * @param bytes its size
 */
@Internal
public record StoredFile(String name, UUID id, long bytes) {}
