/** The other programs and structures that suffixd is compared with. */
package dev.suffixd.bench.peers;
