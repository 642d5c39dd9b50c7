package main

import suffixd "github.com/suffixd/suffixd/client/go"

type pair struct{ First, Second suffixd.Position }

type path struct {
	Start nodeRef
	Moves []move
}

type nodeRef struct {
	Pattern *symbols
	Leaf    *suffixd.Position
}

func (n nodeRef) sdk() suffixd.NodeRef {
	switch {
	case n.Pattern != nil:
		return suffixd.ByPattern(n.Pattern.Symbols)
	case n.Leaf != nil:
		return suffixd.ByLeaf(*n.Leaf)
	default:
		return suffixd.NodeRef{}
	}
}

type move struct {
	Parent      *struct{}
	FirstChild  *struct{} `json:"first_child"`
	NextSibling *struct{} `json:"next_sibling"`
	SuffixLink  *struct{} `json:"suffix_link"`
	Child       *symbols
	WeinerLink  *symbols `json:"weiner_link"`
	LCA         *nodeRef
	Ancestor    uint64
}

func (m move) sdk() suffixd.Move {
	switch {
	case m.Parent != nil:
		return suffixd.ToParent()
	case m.FirstChild != nil:
		return suffixd.ToFirstChild()
	case m.NextSibling != nil:
		return suffixd.ToNextSibling()
	case m.SuffixLink != nil:
		return suffixd.ToSuffixLink()
	case m.Child != nil:
		return suffixd.ToChild(m.Child.Symbols)
	case m.WeinerLink != nil:
		return suffixd.ToWeinerLink(m.WeinerLink.Symbols)
	case m.LCA != nil:
		return suffixd.ToLCA(m.LCA.sdk())
	default:
		return suffixd.ToAncestor(m.Ancestor)
	}
}

func (s *step) move(node *suffixd.Node, m move) (*suffixd.Node, error) {
	switch {
	case m.Parent != nil:
		return node.Parent(s.ctx)
	case m.FirstChild != nil:
		return node.FirstChild(s.ctx)
	case m.NextSibling != nil:
		return node.NextSibling(s.ctx)
	case m.SuffixLink != nil:
		return node.SuffixLink(s.ctx)
	case m.Child != nil:
		return node.Child(s.ctx, m.Child.Symbols)
	case m.WeinerLink != nil:
		return node.WeinerLink(s.ctx, m.WeinerLink.Symbols)
	case m.LCA != nil:
		other, err := s.tree().Find(s.ctx, m.LCA.sdk())
		if err != nil {
			return nil, err
		}
		return node.LCA(s.ctx, other)
	default:
		return node.Ancestor(s.ctx, m.Ancestor)
	}
}

func describeNode(n *suffixd.Node) object {
	return object{"depth": n.Depth, "count": n.Count, "leaf": n.Leaf, "string": shown(n.String)}
}

func (s *step) tree() *suffixd.Tree {
	return s.view.Tree(suffixd.TreeOptions{Filter: s.Filter.sdk(), Clip: s.Clip})
}

func (s *step) treeCalls() map[string]func() (object, error) {
	return map[string]func() (object, error){
		"Navigate": s.navigate, "Walk": s.walk, "CommonExtensions": s.commonExtensions, "Node": s.node,
	}
}

func (s *step) navigate() (object, error) {
	paths := each(s.Paths, func(p path) suffixd.Path { return suffixd.Path{Start: p.Start.sdk(), Moves: each(p.Moves, move.sdk)} })
	arrivals, err := s.tree().Navigate(s.ctx, paths...)
	return object{"results": each(arrivals, func(a suffixd.Arrival) object {
		if a.Absent {
			return object{"absent": true}
		}
		return describeNode(a.Nodes[0])
	})}, err
}

func (s *step) walk() (object, error) {
	nodes := s.tree().Walk(s.ctx, s.Start.sdk(), suffixd.WalkOptions{
		Window: s.window(), Order: choice[suffixd.WalkOrder]("WALK_ORDER_", s.Order), MinCount: s.MinCount,
	})
	answer, err := results(s, nodes.All(), describeNode)
	answer["cursor"] = nodes.Cursor()
	return answer, err
}

func (s *step) commonExtensions() (object, error) {
	pairs := each(s.Pairs, func(p pair) [2]suffixd.Position { return [2]suffixd.Position{p.First, p.Second} })
	extensions, err := s.view.CommonExtensions(s.ctx, pairs...)
	return object{"lengths": extensions.GetLengths()}, err
}

func (s *step) node() (object, error) {
	node, err := s.tree().Find(s.ctx, s.Start.sdk())
	for i := 0; err == nil && i < len(s.Moves); i++ {
		node, err = s.move(node, s.Moves[i])
	}
	if err != nil {
		return nil, err
	}
	switch s.Read {
	case "children":
		return results(s, node.Children(s.ctx), describeNode)
	case "locate":
		return results(s, node.Locate(s.ctx, suffixd.LocateOptions{}).All(), describeHit)
	case "letter":
		letter, err := node.Letter(s.ctx, s.At)
		if err != nil {
			return nil, err
		}
		if letter.Tokens() != nil {
			return object{"letter": letter.Tokens()[0]}, nil
		}
		return object{"letter": letter.Bytes()[0]}, nil
	default:
		return describeNode(node), nil
	}
}
