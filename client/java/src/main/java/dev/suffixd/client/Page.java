package dev.suffixd.client;

import com.google.protobuf.ByteString;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The results of one response.
 *
 * @param token the server's cursor after them; empty if it sent none
 * @param end why the stream stopped, in its last page
 */
record Page<T>(long version, List<T> items, ByteString token, @Nullable StopReason end) {}
