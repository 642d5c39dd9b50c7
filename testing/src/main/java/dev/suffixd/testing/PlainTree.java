package dev.suffixd.testing;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The suffix tree of some documents' non-empty suffixes, with pointers, by brute force. */
public final class PlainTree {
  /** The root. */
  public final Node root;

  private final List<byte[]> documents;
  private final int width;
  private final List<Suffix> sorted = new ArrayList<>();
  private final Map<Suffix, Node> leaves = new HashMap<>();

  /** Where a suffix starts. */
  public record Suffix(int document, int start) {}

  /** Takes symbols of {@code width} bytes, the highest first. */
  public PlainTree(List<byte[]> documents, int width) {
    this(documents, width, _ -> true);
  }

  /** Returns the tree of the suffixes that start words. */
  public static PlainTree ofWords(List<byte[]> documents, String delimiters) {
    return new PlainTree(
        documents,
        1,
        suffix -> Oracle.startsWord(documents.get(suffix.document()), suffix.start(), delimiters));
  }

  private PlainTree(List<byte[]> documents, int width, Predicate<Suffix> kept) {
    this.documents = documents;
    this.width = width;
    for (int document = 0; document < documents.size(); document++) {
      for (int start = 0; start < documents.get(document).length / width; start++) {
        sorted.add(new Suffix(document, start));
      }
    }
    sorted.removeIf(kept.negate());
    sorted.sort((a, b) -> Arrays.compareUnsigned(text(a), text(b)));
    this.root = new Node(null, 0, sorted.size());
  }

  private byte[] text(Suffix suffix) {
    byte[] document = documents.get(suffix.document());
    return Arrays.copyOfRange(document, suffix.start() * width, document.length);
  }

  private long symbol(Suffix suffix, int depth) {
    byte[] document = documents.get(suffix.document());
    int at = (suffix.start() + depth) * width;
    return at == document.length ? -1 : new BigInteger(1, document, at, width).longValue();
  }

  /** Returns the leaf of a suffix. */
  public Node leaf(int document, int start) {
    return Objects.requireNonNull(leaves.get(new Suffix(document, start)));
  }

  /** Returns the highest node whose string starts with a pattern, or null. */
  public @Nullable Node find(byte[] pattern) {
    Node node = root;
    while (node != null && node.depth * width < pattern.length) {
      node = node.child(new BigInteger(1, pattern, node.depth * width, width).longValue());
    }
    return node != null
            && Arrays.equals(node.string(), 0, pattern.length, pattern, 0, pattern.length)
        ? node
        : null;
  }

  /** Returns all nodes, each before its children. */
  public List<Node> preOrder() {
    return root.subtree(true);
  }

  /** Returns the symbols of a node's children, their neighbours, and a few others. */
  public Set<Long> symbolsToTry(Node node, RandomGenerator random) {
    long most = (1L << (8 * width)) - 1;
    Set<Long> symbols = new TreeSet<>(List.of(0L, most));
    for (Node child : node.children) {
      symbols.add(Math.max(0, child.letter(node.depth)));
      symbols.add(Math.min(most, child.letter(node.depth) + 1));
    }
    if (!sorted.isEmpty()) {
      symbols.add(symbol(sorted.get(random.nextInt(sorted.size())), 0));
    }
    return symbols;
  }

  /** A node. */
  public final class Node {
    /** Null for the root. */
    public final @Nullable Node parent;

    /** In order. */
    public final List<Node> children = new ArrayList<>();

    /** The leaves before it. */
    public final int first;

    /** The leaves below it. */
    public final int count;

    /** The length of its string. */
    public final int depth;

    private Node(@Nullable Node parent, int first, int count) {
      this.parent = parent;
      this.first = first;
      this.count = count;
      if (parent == null) {
        this.depth = 0;
      } else {
        byte[] text = text(sorted.get(first));
        int mismatch = Arrays.mismatch(text, text(sorted.get(first + count - 1)));
        this.depth = (mismatch < 0 ? text.length : mismatch) / width;
      }
      if (isLeaf()) {
        leaves.put(sorted.get(first), this);
      }
      for (int start = first, end; !isLeaf() && start < first + count; start = end) {
        long symbol = symbol(sorted.get(start), depth);
        end = start + 1;
        while (symbol >= 0 && end < first + count && symbol(sorted.get(end), depth) == symbol) {
          end++;
        }
        children.add(new Node(this, start, end - start));
      }
    }

    /** Tells whether it is one suffix. */
    public boolean isLeaf() {
      return parent != null && count == 1;
    }

    /** Returns the suffixes below it, in order. */
    public List<Suffix> suffixes() {
      return sorted.subList(first, first + count);
    }

    /** Returns its string. */
    public byte[] string() {
      return depth == 0 ? new byte[0] : Arrays.copyOf(text(sorted.get(first)), depth * width);
    }

    /** Returns the symbol at a place in its string, or -1 at the end of a leaf's. */
    public long letter(int place) {
      return symbol(sorted.get(first), place);
    }

    /** Returns the child by a symbol, or null. */
    public @Nullable Node child(long symbol) {
      return children.stream()
          .filter(child -> child.letter(depth) == symbol)
          .findFirst()
          .orElse(null);
    }

    /** Returns it and the nodes above it, the root first. */
    public List<Node> path() {
      List<Node> path = new ArrayList<>();
      for (Node node = this; node != null; node = node.parent) {
        path.add(node);
      }
      return path.reversed();
    }

    /** Returns it and the nodes below it, in pre-order or post-order. */
    public List<Node> subtree(boolean pre) {
      List<Node> nodes = new ArrayList<>();
      children.forEach(child -> nodes.addAll(child.subtree(pre)));
      nodes.add(pre ? 0 : nodes.size(), this);
      return nodes;
    }

    @Override
    public String toString() {
      return "the node of depth " + depth + " with " + count + " leaves after " + first;
    }
  }
}
