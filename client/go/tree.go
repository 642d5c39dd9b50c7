package suffixd

import (
	"context"
	"errors"

	"google.golang.org/grpc"

	pb "github.com/suffixd/suffixd/client/go/suffixdv1"
)

// Limits the paths in a request, because those that get no answer must be sent again.
const pathsInCall = 4096

// ErrNoNode is returned for a node that the tree does not have, such as the root's parent.
var ErrNoNode = errors.New("suffixd: the tree has no such node")

// Tree is the suffix tree of all non-empty suffixes of an index's documents, on the forward strand.
type Tree struct {
	view    *View
	options TreeOptions
}

// TreeOptions are the options of [View.Tree].
type TreeOptions struct {
	Filter Filter
	// Clip is the most symbols of each node's string, up to 64 Ki; 200 if nil.
	Clip *uint32
}

// Tree returns the suffix tree, without a call.
func (v *View) Tree(options TreeOptions) *Tree { return &Tree{v, options} }

func (t *Tree) at(version uint64) *Tree { return &Tree{t.view.At(version), t.options} }

// Root returns the root.
func (t *Tree) Root(ctx context.Context) (*Node, error) { return t.Find(ctx, NodeRef{}) }

// Find returns a node, or [ErrNoNode].
func (t *Tree) Find(ctx context.Context, node NodeRef) (*Node, error) {
	return t.reach(ctx, Path{Start: node})
}

func (t *Tree) reach(ctx context.Context, path Path) (*Node, error) {
	arrival, err := t.follow(ctx, path)
	if err != nil {
		return nil, err
	}
	if len(arrival.Nodes) == 0 {
		return nil, ErrNoNode
	}
	return arrival.Nodes[0], nil
}

func (t *Tree) follow(ctx context.Context, path Path) (Arrival, error) {
	arrivals, err := t.Navigate(ctx, path)
	if err != nil {
		return Arrival{}, err
	}
	if arrivals[0].Absent {
		return Arrival{}, ErrNoNode
	}
	return arrivals[0], nil
}

// Navigate follows any number of paths, all in one version.
func (t *Tree) Navigate(ctx context.Context, paths ...Path) ([]Arrival, error) {
	messages := mapped(paths, Path.message)
	arrivals := make([]Arrival, 0, len(paths))
	for len(arrivals) < len(paths) {
		left := messages[len(arrivals):min(len(paths), len(arrivals)+pathsInCall)]
		response, err := t.view.client.tree.Navigate(ctx, &pb.NavigateRequest{
			Index: t.view.name, Filter: t.options.Filter.message(), Clip: t.options.Clip,
			Paths: left[:fitInRequest(left, func(path *pb.Path) int { return sizeInList(path) })],
		})
		if err != nil {
			return nil, err
		}
		if len(response.Arrivals) == 0 {
			return nil, protocolFailure("it followed none of the paths")
		}
		t = t.at(response.Version)
		for _, a := range response.Arrivals {
			nodes := mapped(a.Nodes, func(n *pb.Node) *Node {
				return &Node{
					Depth: n.Depth, Count: n.Count, Leaf: n.Leaf, String: symbolsOf(n.String_),
					Document: n.Document, Start: n.Start, Version: response.Version, tree: t, handle: n.Handle,
				}
			})
			arrivals = append(arrivals, Arrival{a.Absent, a.Moves, nodes, a.More, symbolsOf(a.Letters)})
		}
	}
	return arrivals, nil
}

// WalkOptions are the options of [Tree.Walk].
type WalkOptions struct {
	Window
	Order WalkOrder
	// MinCount, MinDepth and MaxDepth bound the nodes that are sent.
	MinCount, MinDepth uint64
	MaxDepth           *uint64
	// Handles asks for each node's handle, which [Node.Handle] otherwise fetches.
	Handles bool
}

// Walk streams the subtree below a node. It is empty if there is no such node.
func (t *Tree) Walk(ctx context.Context, top NodeRef, o WalkOptions) *Resumable[*Node] {
	return t.walk(ctx, o, func(context.Context) (NodeRef, error) { return top, nil })
}

func (t *Tree) walk(ctx context.Context, o WalkOptions, topOf func(context.Context) (NodeRef, error)) *Resumable[*Node] {
	var documents documentTable
	paged := pagedCall[pb.WalkResponse]{
		open: func(ctx context.Context, index string, token []byte, limit *uint64) (grpc.ServerStreamingClient[pb.WalkResponse], error) {
			top, err := topOf(ctx)
			if err != nil {
				return nil, err
			}
			documents = documentTable{}
			return t.view.client.tree.Walk(ctx, &pb.WalkRequest{
				Index: index, Cursor: token, Limit: limit,
				Start: top.message, Filter: t.options.Filter.message(), Clip: t.options.Clip,
				Order: o.Order, MinCount: o.MinCount, MinDepth: o.MinDepth, MaxDepth: o.MaxDepth, Handles: o.Handles,
			})
		},
		size: func(r *pb.WalkResponse) int { return len(r.Depths) },
	}
	return resumable(ctx, t.view, paged, o.Window, func(r *pb.WalkResponse) func(int) *Node {
		documents.learn(r.Documents)
		tree := t.at(r.Version)
		return func(i int) *Node {
			node := &Node{
				Depth: r.Depths[i], Count: r.Counts[i], Leaf: r.Leaves[i], String: symbolsOf(cell(r.Strings, i)),
				Level: r.Levels[i], Version: r.Version, tree: tree, handle: cell(r.Handles, i),
			}
			if node.Depth > 0 {
				node.Document, node.Start = documents[r.DocumentIds[i]], r.Starts[i]
			}
			return node
		}
	})
}

// CommonExtensions returns, for each pair of positions, the length of their suffixes' common
// prefix.
func (v *View) CommonExtensions(ctx context.Context, pairs ...[2]Position) (*Extensions, error) {
	all := &Extensions{}
	for {
		n := fitInRequest(pairs, func(pair [2]Position) int {
			return len(pair[0].Document) + len(pair[1].Document) + bytesAroundItem
		})
		response, err := v.client.tree.CommonExtensions(ctx, &pb.CommonExtensionsRequest{
			Index: v.name,
			Pairs: mapped(pairs[:n], func(pair [2]Position) *pb.PositionPair {
				return &pb.PositionPair{First: pair[0].message(), Second: pair[1].message()}
			}),
		})
		if err != nil {
			return nil, err
		}
		all.Version, all.Lengths = response.Version, append(all.Lengths, response.Lengths...)
		if v, pairs = v.At(response.Version), pairs[n:]; len(pairs) == 0 {
			return all, nil
		}
	}
}
