package dev.suffixd.client;

import com.google.protobuf.ByteString;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A node of one version's suffix tree. Immutable. Each move is a call; {@link SuffixTree#navigate}
 * makes many at once. A move that is impossible gives an empty result.
 */
public final class Node {
  private final SuffixTree tree;
  private final Facts facts;
  private final Symbols string;
  private final ByteString handle;

  /** What every node comes with. */
  record Facts(
      long depth, long count, boolean leaf, int level, @Nullable Document document, long start) {}

  Node(SuffixTree tree, Facts facts, Symbols string, ByteString handle) {
    this.tree = tree;
    this.facts = facts;
    this.string = string;
    this.handle = handle;
  }

  /** Returns the length of its string. A leaf's ends with its document. */
  public long depth() {
    return facts.depth();
  }

  /** Returns the leaves below it, which are the occurrences of its string. */
  public long count() {
    return facts.count();
  }

  public boolean isLeaf() {
    return facts.leaf();
  }

  /** Returns its string, up to {@link SuffixTree#withClip the clip}. */
  public Symbols string() {
    return string;
  }

  /** Returns how many nodes of the walk that gave it are above it; outside a walk, 0. */
  public int level() {
    return facts.level();
  }

  /** Returns where one occurrence starts; for the root, nothing. */
  public Optional<Position> occurrence() {
    return Optional.ofNullable(facts.document())
        .map(document -> new Position(document.name(), facts.start()));
  }

  /**
   * Returns a handle that identifies the node, also in another process: see {@link
   * NodeRef#ofHandle}.
   */
  public byte[] handle() {
    return sealed().toByteArray();
  }

  /** Returns a reference to the node, for use in a path or a walk. */
  public NodeRef ref() {
    if (!handle.isEmpty()) {
      return NodeRef.ofHandle(handle.toByteArray());
    }
    return isLeaf() || depth() == 0
        ? occurrence().map(NodeRef::of).orElse(NodeRef.ROOT)
        : NodeRef.ofHandle(handle());
  }

  /** A walk sends handles only on request. A node without one is looked up by its occurrence. */
  ByteString sealed() {
    if (!handle.isEmpty()) {
      return handle;
    }
    TreePath path = TreePath.from(occurrence().map(NodeRef::of).orElse(NodeRef.ROOT));
    return tree.follow(isLeaf() ? path : path.ancestor(depth())).orElseThrow().handle;
  }

  public Optional<Node> parent() {
    return tree.follow(path().parent());
  }

  /** Returns the child whose edge starts with one symbol. */
  public Optional<Node> child(Symbols symbol) {
    return tree.follow(path().child(symbol));
  }

  /** Returns the child whose edge starts with an ASCII character. */
  public Optional<Node> child(char symbol) {
    return child(Symbols.of(String.valueOf(symbol)));
  }

  /** Returns the children in order, fetched a page at a time as they are read. */
  public Stream<Node> children() {
    TreePath here = path();
    return Stream.iterate(
            tree.navigate(here.children(null)),
            Objects::nonNull,
            page ->
                page.more()
                    ? tree.navigate(here.children(page.nodes().get(page.nodes().size() - 1)))
                    : null)
        .flatMap(page -> page.nodes().stream());
  }

  public Optional<Node> firstChild() {
    return tree.follow(path().firstChild());
  }

  public Optional<Node> nextSibling() {
    return tree.follow(path().nextSibling());
  }

  /** Returns the node of the string without its first symbol. */
  public Optional<Node> suffixLink() {
    return tree.follow(path().suffixLink());
  }

  /** Returns the node that is found by prepending one symbol to this node's string. */
  public Optional<Node> weinerLink(Symbols symbol) {
    return tree.follow(path().weinerLink(symbol));
  }

  /** Returns the lowest node above both this and another of the same tree. */
  public Node lca(Node other) {
    return tree.follow(path().lca(other.ref())).orElseThrow();
  }

  /** Returns the highest node on the way from the root whose depth is at least this. */
  public Optional<Node> ancestor(long depth) {
    return tree.follow(path().ancestor(depth));
  }

  /** Returns the symbol at an offset in the node's string, from 0, even past the clip. */
  public Optional<Symbols> letter(long place) {
    return Optional.of(tree.navigate(path().letter(place)))
        .filter(arrival -> !arrival.absent())
        .map(Arrival::letters);
  }

  /** Streams its subtree. */
  public ResumableResults<Node> walk(WalkOptions options) {
    return tree.walk(ref(), options);
  }

  /** Streams its {@link #count} occurrences. */
  public Occurrences locate(LocateOptions options) {
    return tree.locate(this, options);
  }

  private TreePath path() {
    return TreePath.from(ref());
  }

  @Override
  public String toString() {
    return "Node[string=" + string + ", depth=" + depth() + ", count=" + count() + "]";
  }
}
