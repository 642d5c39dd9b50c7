package dev.suffixd.engine.regex;

import com.google.re2j.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An expression as RE2/J has compiled it.
 *
 * @param first searches a line from its start, or anywhere if there is no {@code later}
 * @param later searches from the character before a place. With it, the match is the first group
 */
record Program(Pattern first, @Nullable Pattern later) {}
