/** The Java SDK of suffixd. Start at {@link dev.suffixd.client.SuffixdClient}. */
package dev.suffixd.client;
