/** Makes a server a node of a cluster, on Apache Helix and a deep store. */
package dev.suffixd.cluster;
