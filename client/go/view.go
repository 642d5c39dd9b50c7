package suffixd

import (
	"context"
	"strconv"
	"strings"

	"google.golang.org/grpc"

	pb "github.com/suffixd/suffixd/client/go/suffixdv1"
)

// View reads an index. Each operation reads one version, and after [View.Pin] all read the same.
type View struct {
	client *Client
	name   string
}

// Name returns "docs", "docs@7" or "docs@tag".
func (v *View) Name() string { return v.name }

// At returns the view of one version of this index, without a call.
func (v *View) At(version uint64) *View {
	index, _, _ := strings.Cut(v.name, "@")
	return &View{v.client, index + "@" + strconv.FormatUint(version, 10)}
}

// Pin returns the view of the version that this one reads now. By default a version is kept while it
// is read at least once an hour, or has a tag.
func (v *View) Pin(ctx context.Context) (*View, error) {
	details, err := v.Info(ctx)
	if err != nil {
		return nil, err
	}
	return v.At(details.GetIndex().GetVersion().GetVersion()), nil
}

// Info describes the version.
func (v *View) Info(ctx context.Context) (*IndexDetails, error) {
	return joinPages(func(page *string) (*IndexDetails, error) {
		return v.client.index.GetIndex(ctx, &pb.GetIndexRequest{Index: v.name, Page: page})
	}, func(whole, page *IndexDetails) {
		whole.Shards, whole.NextPage = append(whole.Shards, page.Shards...), ""
	})
}

// Count counts the occurrences of each pattern, exactly.
func (v *View) Count(ctx context.Context, query Query) (*Counts, error) {
	all := &Counts{}
	for _, patterns := range query.split() {
		response, err := v.client.search.Count(ctx, &pb.CountRequest{
			Index: v.name, Patterns: mapped(patterns, Symbols.message),
			Filter: query.Filter.message(), Strand: query.Strand, Options: query.Options.message(),
		})
		if err != nil {
			return nil, err
		}
		all.Version, all.Counts = response.Version, append(all.Counts, response.Counts...)
		v = v.At(response.Version)
	}
	return all, nil
}

// DocumentsOptions picks the documents to list; all if it is zero.
type DocumentsOptions struct {
	Window
	// A document must hold all of AllOf, one of AnyOf if there are any, and none of NoneOf. The three
	// travel in one call: at most 100,000 patterns and 4 MiB.
	AllOf, AnyOf, NoneOf []Symbols
	Options              PatternOptions
	Filter               Filter
	Strand               Strand
	// Counts asks for each document's Count, which takes time proportional to the number of
	// occurrences.
	Counts bool
	// Order is document order, unless it is [OrderNewest], which is that backward.
	Order Order
	// Sample, if not nil, asks for only a sample of the documents.
	Sample   *Sample
	Progress ProgressFunc
}

// Documents streams documents, by default in document order.
func (v *View) Documents(ctx context.Context, o DocumentsOptions) *Resumable[*Document] {
	type response = pb.ListDocumentsResponse
	paged := pagedCall[response]{
		open: func(ctx context.Context, index string, token []byte, limit *uint64) (grpc.ServerStreamingClient[response], error) {
			return v.client.search.ListDocuments(ctx, &pb.ListDocumentsRequest{
				Index: index, Cursor: token, Limit: limit,
				AllOf:  mapped(o.AllOf, Symbols.message),
				AnyOf:  mapped(o.AnyOf, Symbols.message),
				NoneOf: mapped(o.NoneOf, Symbols.message),
				Filter: o.Filter.message(), Strand: o.Strand, Options: o.Options.message(), Counts: o.Counts,
				Order: o.Order, Sample: o.Sample,
			})
		},
		size:     func(r *response) int { return len(r.Documents) },
		progress: o.Progress,
	}
	return resumable(ctx, v, paged, o.Window, func(r *response) func(int) *Document {
		return func(i int) *Document { return r.Documents[i] }
	})
}

// NextSymbolsOptions are the options of [View.NextSymbols].
type NextSymbolsOptions struct {
	Filter Filter
	// BackOff takes the prefix's longest suffix that is followed by a symbol.
	BackOff bool
	// Limit is the most entries; no limit if nil.
	Limit *uint64
}

// NextSymbols counts the symbols that follow a prefix on the forward strand.
func (v *View) NextSymbols(ctx context.Context, prefix Symbols, o NextSymbolsOptions) (*NextSymbols, error) {
	request := &pb.NextSymbolsRequest{
		Index: v.name, Prefix: prefix.message(), Filter: o.Filter.message(), BackOff: o.BackOff, Limit: o.Limit,
	}
	var entries []*pb.NextSymbol
	for {
		response, err := v.client.search.NextSymbols(ctx, request)
		if err != nil {
			return nil, err
		}
		entries = append(entries, response.Symbols...)
		if !response.More || o.Limit != nil && *o.Limit <= uint64(len(entries)) {
			response.Symbols = entries
			return response, nil
		}
		if len(response.Symbols) == 0 {
			return nil, protocolFailure("it has more next symbols, but sent none")
		}
		request.Index, request.After = v.At(response.Version).name, entries[len(entries)-1]
		if o.Limit != nil {
			request.Limit = new(*o.Limit - uint64(len(entries)))
		}
	}
}
