/**
 * One immutable shard: a mapped file of whole documents with its suffix structures. Only the names
 * that the manual and its examples show are kept from release to release.
 *
 * <p>A shard's text is its documents in order, each followed by a terminator that equals no other
 * symbol and sorts before all of them, terminators in document order. A <em>position</em> is a
 * place in that text, a <em>row</em> a place in the order of its suffixes, and a document's
 * <em>ordinal</em> its place in the shard. Row d is the terminator of document d.
 */
package dev.suffixd.shard;
