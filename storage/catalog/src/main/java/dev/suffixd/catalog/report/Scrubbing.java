package dev.suffixd.catalog.report;

import dev.suffixd.succinct.Internal;
import java.time.Instant;
import java.util.Optional;

/**
 * What the background reading of all kept files has found.
 *
 * @param finished when it last got through all of them, also before a restart
 * @param bytes how much it has read since the catalog was opened
 * @param damagedFiles the files that it found damaged, and that are neither repaired nor gone
 */
@Internal
public record Scrubbing(Optional<Instant> finished, long bytes, long damagedFiles) {}
