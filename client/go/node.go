package suffixd

import (
	"context"
	"iter"
)

// Node is a node of a [Tree]. It stays in the version that it came from. A move that is impossible
// returns [ErrNoNode].
type Node struct {
	// Depth is the length of its string.
	Depth uint32
	// Count is the leaves below it.
	Count uint64
	Leaf  bool
	// String is its string, clipped.
	String Symbols
	// Document and Start are one of its occurrences. The root has no document.
	Document *Document
	Start    uint32
	// Level, in a walk, is how many nodes of the walk are above it.
	Level   uint32
	Version uint64

	tree   *Tree
	handle []byte
}

// path starts at the node. A node that a walk sent without a handle is looked up by its occurrence.
func (n *Node) path(moves ...Move) Path {
	switch {
	case len(n.handle) > 0:
		return Path{ByHandle(n.handle), moves}
	case n.Document == nil:
		return Path{Moves: moves}
	case !n.Leaf:
		moves = append([]Move{ToAncestor(uint64(n.Depth))}, moves...)
	}
	return Path{ByLeaf(Position{n.Document.Name, uint64(n.Start)}), moves}
}

// Handle returns bytes that identify the node on any connection, for [ByHandle] and
// [HandlePattern]. It takes a call only for a node of a walk without handles.
func (n *Node) Handle(ctx context.Context) ([]byte, error) {
	if len(n.handle) > 0 {
		return n.handle, nil
	}
	found, err := n.Follow(ctx)
	if err != nil {
		return nil, err
	}
	return found.handle, nil
}

func (n *Node) ref(ctx context.Context) (NodeRef, error) {
	if path := n.path(); len(path.Moves) == 0 {
		return path.Start, nil
	}
	handle, err := n.Handle(ctx)
	return ByHandle(handle), err
}

// Follow makes several moves in one call.
func (n *Node) Follow(ctx context.Context, moves ...Move) (*Node, error) {
	return n.tree.reach(ctx, n.path(moves...))
}

// Parent returns the parent.
func (n *Node) Parent(ctx context.Context) (*Node, error) { return n.Follow(ctx, ToParent()) }

// Child returns the child whose edge starts with this one symbol.
func (n *Node) Child(ctx context.Context, symbol Symbols) (*Node, error) {
	return n.Follow(ctx, ToChild(symbol))
}

// FirstChild returns the first child.
func (n *Node) FirstChild(ctx context.Context) (*Node, error) { return n.Follow(ctx, ToFirstChild()) }

// NextSibling returns the parent's next child.
func (n *Node) NextSibling(ctx context.Context) (*Node, error) { return n.Follow(ctx, ToNextSibling()) }

// SuffixLink returns the node of the string without its first symbol.
func (n *Node) SuffixLink(ctx context.Context) (*Node, error) { return n.Follow(ctx, ToSuffixLink()) }

// WeinerLink returns the node that is found by prepending this one symbol to the string.
func (n *Node) WeinerLink(ctx context.Context, symbol Symbols) (*Node, error) {
	return n.Follow(ctx, ToWeinerLink(symbol))
}

// Ancestor returns the highest node on the way from the root that has at least this depth.
func (n *Node) Ancestor(ctx context.Context, depth uint64) (*Node, error) {
	return n.Follow(ctx, ToAncestor(depth))
}

// LCA returns the lowest node above both this one and another of its version.
func (n *Node) LCA(ctx context.Context, other *Node) (*Node, error) {
	// Only a handle lets the server refuse a node of another version.
	handle, err := other.Handle(ctx)
	if err != nil {
		return nil, err
	}
	return n.Follow(ctx, ToLCA(ByHandle(handle)))
}

// Letter returns the one symbol at an offset in the node's string, even past the clip.
func (n *Node) Letter(ctx context.Context, place uint64) (Symbols, error) {
	if place >= uint64(n.Depth) {
		return Symbols{}, invalid(ErrOutOfRange, "a string of %d symbols has no letter %d", n.Depth, place)
	}
	arrival, err := n.tree.follow(ctx, n.path(ReadLetter(place)))
	return arrival.Letters, err
}

// Children yields the children, a page at a time: ends of documents first, then by symbol.
func (n *Node) Children(ctx context.Context) iter.Seq2[*Node, error] {
	s := Stream[*Node]{ctx: ctx, produce: func(ctx context.Context, emit func(*Node) error) error {
		for after, more := []byte(nil), !n.Leaf; more; {
			page, err := n.tree.follow(ctx, n.path(ToChildren(after, 0)))
			if err != nil {
				return err
			}
			if err := emitEach(page.Nodes, emit); err != nil {
				return err
			}
			if more = page.More; more {
				after = page.Nodes[len(page.Nodes)-1].handle
			}
		}
		return nil
	}}
	return s.All()
}

// Walk streams the subtree below the node.
func (n *Node) Walk(ctx context.Context, options WalkOptions) *Resumable[*Node] {
	return n.tree.walk(ctx, options, n.ref)
}

// Locate streams the occurrences of the node's string, one for each leaf below it.
func (n *Node) Locate(ctx context.Context, options LocateOptions) *Occurrences {
	return occurrences(ctx, n.tree.view, options, func(ctx context.Context) (Query, error) {
		handle, err := n.Handle(ctx)
		return Query{Patterns: []Symbols{HandlePattern(handle)}, Filter: n.tree.options.Filter, Strand: StrandForward}, err
	})
}
