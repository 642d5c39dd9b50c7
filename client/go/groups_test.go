package suffixd

import "testing"

func TestGroupsGiveTheirVersionAndSummary(t *testing.T) {
	groups := newIndex(t, "banana", "xy", "an").Groups(t.Context(), "_name", GroupsOptions{AnyOf: []Symbols{Text("an")}})
	all, err := groups.Collect()
	ok(t, err)
	prints(t, mapped(all, func(g *Group) []any { return []any{g.GetValue(), g.Counts[0].Count} }), "[[d0 2] [d2 1]]")
	prints(t, []any{groups.Version(), groups.Summary()}, "[1 {2 true false}]")
}
