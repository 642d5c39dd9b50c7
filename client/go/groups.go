package suffixd

import (
	"context"

	pb "github.com/suffixd/suffixd/client/go/suffixdv1"
)

// GroupsOptions are the options of [View.Groups].
type GroupsOptions struct {
	// A group's documents must together hold all of AllOf, one of AnyOf if there are any, and none of
	// NoneOf. The three must fit in one call.
	AllOf, AnyOf, NoneOf []Symbols
	Options              PatternOptions
	Filter               Filter
	Strand               Strand
}

// Groups groups documents by their values at a key, and counts patterns in each group. The key is a
// dotted path into the metadata, "_source" or "_name".
func (v *View) Groups(ctx context.Context, by string, o GroupsOptions) *Stream[*Group] {
	request := &pb.ListGroupsRequest{
		Index: v.name, By: by,
		AllOf:  mapped(o.AllOf, Symbols.message),
		AnyOf:  mapped(o.AnyOf, Symbols.message),
		NoneOf: mapped(o.NoneOf, Symbols.message),
		Filter: o.Filter.message(), Strand: o.Strand, Options: o.Options.message(),
	}
	var groups *Stream[*Group]
	groups = listing(ctx, v.client.search.ListGroups, request, func(r *pb.ListGroupsResponse) []*Group {
		groups.version = r.Version
		return r.Groups
	})
	return groups
}

// Keys lists the keys that occur in the documents' metadata.
func (v *View) Keys(ctx context.Context) (*Keys, error) {
	return v.client.search.ListKeys(ctx, &pb.ListKeysRequest{Index: v.name})
}
