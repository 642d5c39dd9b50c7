package suffixd

import (
	"fmt"
	"testing"
)

func TestNodesOfAWalkWithoutHandlesMoveInTheirVersion(t *testing.T) {
	index := newIndex(t, "banana")
	nodes, err := index.Tree(TreeOptions{}).Walk(t.Context(), NodeRef{}, WalkOptions{}).Collect()
	ok(t, err)
	prints(t, len(nodes), "10")
	_, err = index.Write(t.Context(), WriteOptions{}, func(w *Writer) error { return w.Replace("d0", "x") })
	ok(t, err)
	for _, node := range nodes {
		hits, err := node.Locate(t.Context(), LocateOptions{}).Collect()
		ok(t, err)
		prints(t, len(hits), fmt.Sprint(node.Count))
		below, err := node.Walk(t.Context(), WalkOptions{}).Collect()
		ok(t, err)
		prints(t, []any{below[0].String, below[0].Leaf}, fmt.Sprint([]any{node.String, node.Leaf}))
	}
	_, err = nodes[0].Parent(t.Context())
	failsWith(t, err, ErrNoNode)
}
