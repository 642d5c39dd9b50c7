package suffixd

import pb "github.com/suffixd/suffixd/client/go/suffixdv1"

// Position is a place in a document.
type Position struct {
	Document string
	Position uint64
}

func (p Position) message() *pb.Position {
	return &pb.Position{Document: p.Document, Position: p.Position}
}

// NodeRef names a node. The zero value is the root.
type NodeRef struct {
	message *pb.NodeRef
}

// ByPattern names the highest node whose string starts with a pattern.
func ByPattern(pattern Symbols) NodeRef {
	return NodeRef{&pb.NodeRef{By: &pb.NodeRef_Pattern{Pattern: pattern.message()}}}
}

// ByLeaf names the leaf of the suffix that starts at a position.
func ByLeaf(start Position) NodeRef {
	return NodeRef{&pb.NodeRef{By: &pb.NodeRef_Leaf{Leaf: start.message()}}}
}

// ByHandle names the node of a [Node.Handle], which selects its version.
func ByHandle(handle []byte) NodeRef {
	return NodeRef{&pb.NodeRef{By: &pb.NodeRef_Handle{Handle: handle}}}
}

// HandlePattern returns the pattern that a [Node.Handle] stands for in Count, Locate and Documents:
// an inner node's string, or a leaf's one occurrence.
func HandlePattern(handle []byte) Symbols {
	return Symbols{handle: append([]byte{}, handle...)}
}

// Path is a node, and the moves to make from it. An impossible move ends it as absent.
type Path struct {
	Start NodeRef
	Moves []Move
}

func (p Path) message() *pb.Path {
	return &pb.Path{Start: p.Start.message, Moves: mapped(p.Moves, func(m Move) *pb.Move { return m.message })}
}

// Move is one step of a path.
type Move struct {
	message *pb.Move
}

// ToParent moves to the parent.
func ToParent() Move { return Move{&pb.Move{Kind: &pb.Move_Parent{Parent: &pb.Move_Simple{}}}} }

// ToChild moves to the child whose edge starts with this one symbol.
func ToChild(symbol Symbols) Move {
	return Move{&pb.Move{Kind: &pb.Move_Child{Child: symbol.message()}}}
}

// ToChildren ends a path with a page of the children: those after the one with a handle, if it is
// not nil, and at most limit, if it is not 0.
func ToChildren(after []byte, limit uint32) Move {
	return Move{&pb.Move{Kind: &pb.Move_Children_{Children: &pb.Move_Children{After: after, Limit: limit}}}}
}

// ToFirstChild moves to the first child.
func ToFirstChild() Move {
	return Move{&pb.Move{Kind: &pb.Move_FirstChild{FirstChild: &pb.Move_Simple{}}}}
}

// ToNextSibling moves to the parent's next child.
func ToNextSibling() Move {
	return Move{&pb.Move{Kind: &pb.Move_NextSibling{NextSibling: &pb.Move_Simple{}}}}
}

// ToSuffixLink moves to the node of the string without its first symbol.
func ToSuffixLink() Move {
	return Move{&pb.Move{Kind: &pb.Move_SuffixLink{SuffixLink: &pb.Move_Simple{}}}}
}

// ToWeinerLink moves to the node that is found by prepending this one symbol to the string.
func ToWeinerLink(symbol Symbols) Move {
	return Move{&pb.Move{Kind: &pb.Move_WeinerLink{WeinerLink: symbol.message()}}}
}

// ToLCA moves to the lowest node above both this one and another.
func ToLCA(other NodeRef) Move { return Move{&pb.Move{Kind: &pb.Move_Lca{Lca: other.message}}} }

// ToAncestor moves to the highest node on the way from the root that has at least this depth.
func ToAncestor(depth uint64) Move { return Move{&pb.Move{Kind: &pb.Move_Ancestor{Ancestor: depth}}} }

// ReadLetter reads, without moving, the symbol at an offset in the node's string.
func ReadLetter(place uint64) Move { return Move{&pb.Move{Kind: &pb.Move_Letter{Letter: place}}} }

// Arrival is where a path ended.
type Arrival struct {
	// Absent says whether its start is no node, or a move was impossible.
	Absent bool
	// Moves counts the moves that were made.
	Moves uint32
	// Nodes has the last node, or the page of children; none if absent.
	Nodes []*Node
	// More says whether more children follow the page.
	More bool
	// Letters has the symbols that were read.
	Letters Symbols
}
