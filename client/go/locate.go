package suffixd

import (
	"context"
	"iter"
	"maps"
	"math"

	"google.golang.org/grpc"

	pb "github.com/suffixd/suffixd/client/go/suffixdv1"
)

// LocateOptions are the options of [View.Locate].
type LocateOptions struct {
	Window
	Order Order
	// Sample, if not nil, asks for only a sample of the occurrences.
	Sample *Sample
	// Lines asks for each occurrence's line and column.
	Lines bool
	// Context asks for the text around each occurrence.
	Context *ContextOptions
	// Metadata asks for each document's source and metadata.
	Metadata bool
	// Totals asks for totals also for patterns with options, which can take as long as finding all hits.
	Totals   bool
	Progress ProgressFunc
}

// ContextOptions says how many Lines, or at most how many Symbols, are wanted on each side.
type ContextOptions = pb.ContextOptions

// Occurrences is the stream of [View.Locate].
type Occurrences struct {
	Resumable[Occurrence]
	batches func(ctx context.Context, emit func(*OccurrenceBatch) error) error
	totals  []uint64
	// unread counts the occurrences of the latest batch that the loop has yet to see.
	unread int
}

// Locate streams the occurrences of any number of patterns. With [OrderNewest] or a sample, the
// patterns must fit in one call.
func (v *View) Locate(ctx context.Context, query Query, options LocateOptions) *Occurrences {
	return occurrences(ctx, v, options, func(context.Context) (Query, error) { return query, nil })
}

func occurrences(ctx context.Context, view *View, options LocateOptions, queryOf func(context.Context) (Query, error)) *Occurrences {
	o := &Occurrences{}
	o.ctx, o.after = ctx, options.After
	o.batches = func(ctx context.Context, emit func(*OccurrenceBatch) error) error {
		o.cursor, o.totals, o.unread = nil, nil, 0
		query, err := queryOf(ctx)
		if err != nil {
			return err
		}
		return (&locator{view: view, query: query, options: options, out: o, emit: emit}).run(ctx)
	}
	o.produce = func(ctx context.Context, emit func(Occurrence) error) error {
		return o.batches(ctx, func(batch *OccurrenceBatch) error {
			for i := range batch.Len() {
				o.unread = batch.Len() - i - 1
				if err := emit(batch.At(i)); err != nil {
					return err
				}
			}
			return nil
		})
	}
	return o
}

// Batches yields the occurrences as columns, which is the fastest way. No batch is empty.
func (o *Occurrences) Batches() iter.Seq2[*OccurrenceBatch, error] {
	return loop(&o.Stream, o.batches, (*OccurrenceBatch).Len)
}

// Totals returns each pattern's occurrences in the whole version, whatever the limit and cursor,
// once a result has come or the stream has ended. For patterns with options it is nil unless asked for.
func (o *Occurrences) Totals() []uint64 { return o.totals }

// locateCall reads the occurrences of as many patterns as fit in one request.
type locateCall struct {
	pages          *pager[pb.LocateResponse]
	firstPattern   uint32
	documents      documentTable
	oldest, newest uint64
	totals         []uint64

	page  *page[pb.LocateResponse]
	batch *OccurrenceBatch
	// next is the batch's first occurrence that has not been passed on.
	next int
}

// start reads the first page. If an earlier part has started the stream, even this first read is
// retried after a broken call.
func (c *locateCall) start(ctx context.Context, view *View, query Query, o LocateOptions, begun bool) (err error) {
	paged := pagedCall[pb.LocateResponse]{
		open: func(ctx context.Context, index string, token []byte, limit *uint64) (grpc.ServerStreamingClient[pb.LocateResponse], error) {
			// The server sends the documents' names again in each call.
			c.documents, c.oldest, c.newest = documentTable{}, 0, math.MaxUint64
			return view.client.search.Locate(ctx, &pb.LocateRequest{
				Index: index, Cursor: token, Limit: limit,
				Patterns: mapped(query.Patterns, Symbols.message),
				Filter:   query.Filter.message(), Strand: query.Strand, Options: query.Options.message(),
				Order: o.Order, Lines: o.Lines, Context: o.Context, Metadata: o.Metadata, Totals: o.Totals,
				Sample: o.Sample,
			})
		},
		size:     func(r *pb.LocateResponse) int { return len(r.Starts) },
		progress: o.Progress,
	}
	if c.pages, err = newPager(ctx, view, paged, o.Window); err != nil {
		return err
	}
	c.pages.call.begun = begun
	return c.read(ctx)
}

// fill reads on until there is an occurrence to pass on, and returns false if there is none left.
func (c *locateCall) fill(ctx context.Context) (bool, error) {
	for c.next == c.page.to {
		if c.page.summary != nil {
			return false, nil
		}
		if err := c.read(ctx); err != nil {
			return false, err
		}
	}
	return true, nil
}

func (c *locateCall) read(ctx context.Context) error {
	page, err := c.pages.next(ctx)
	if err != nil {
		return err
	}
	response := page.response
	if c.totals == nil {
		c.totals = response.Totals
	}
	c.documents.learn(response.Documents)
	batch, err := batchOf(response, c.documents, c.firstPattern)
	if err != nil {
		return err
	}
	c.page, c.batch, c.next = page, batch, page.from
	if response.OldestDocument > c.oldest {
		c.oldest = response.OldestDocument
		maps.DeleteFunc(c.documents, func(id uint64, _ *Document) bool { return id < c.oldest })
	}
	if response.NewestDocument != 0 && response.NewestDocument < c.newest {
		c.newest = response.NewestDocument
		maps.DeleteFunc(c.documents, func(id uint64, _ *Document) bool { return id > c.newest })
	}
	return nil
}

func (c *locateCall) limited() bool {
	return c.page.summary.GetStopReason() == pb.StopReason_STOP_REASON_LIMIT
}
