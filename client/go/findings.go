package suffixd

import (
	"context"

	pb "github.com/suffixd/suffixd/client/go/suffixdv1"
)

// AnalysisOptions is what every analysis takes.
type AnalysisOptions struct {
	Filter Filter
	Strand Strand
	// Limit is the most results; no limit if nil.
	Limit *uint64
	// Clip is the most symbols of each result's string, up to 64 Ki; 1,000 if nil.
	Clip     *uint32
	Progress ProgressFunc
}

func (o AnalysisOptions) message() *pb.AnalysisOptions {
	return &pb.AnalysisOptions{Filter: o.Filter.message(), Strand: o.Strand, Limit: o.Limit, Clip: o.Clip}
}

// Findings is the stream of an analysis. It has no cursor, so a broken one is not resumed.
type Findings[T any] struct {
	Stream[T]
	groups []string
	status *pb.AnalysisStatus
}

// Groups returns the groups in order of their first documents, once a result has come or the stream
// has ended.
func (f *Findings[T]) Groups() []string { return f.groups }

// LeftOut returns, at the end, how many strings had too many occurrences in a group.
func (f *Findings[T]) LeftOut() uint64 { return f.status.GetLeftOut() }

// Ungrouped returns, at the end, how many documents were passed over since they lack the key.
func (f *Findings[T]) Ungrouped() uint64 { return f.status.GetUngrouped() }

// analyse streams an analysis. convert turns the results in the messages into the SDK's values.
func analyse[Q, R, M, T any, P interface {
	*R
	GetStatus() *pb.AnalysisStatus
	GetResults() []M
}](ctx context.Context, open streamingCall[Q, R], request *Q, progress ProgressFunc, convert func(M) T) *Findings[T] {
	f := &Findings[T]{Stream: Stream[T]{ctx: ctx}}
	f.produce = func(ctx context.Context, emit func(T) error) error {
		f.groups, f.status = nil, nil
		call, err := open(ctx, request)
		if err != nil {
			return err
		}
		return readAll(call, func(response *R) (bool, error) {
			f.status = P(response).GetStatus()
			f.version, f.groups = f.status.GetVersion(), append(f.groups, f.status.GetGroups()...)
			progress.tell(f.status.GetProgress())
			if err := emitEach(mapped(P(response).GetResults(), convert), emit); err != nil {
				return false, err
			}
			f.end(f.status.GetSummary())
			return f.status.GetSummary() != nil, nil
		})
	}
	return f
}
