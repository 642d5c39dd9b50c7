package suffixd

import (
	"context"
	"io"
	"iter"

	"google.golang.org/grpc"

	pb "github.com/suffixd/suffixd/client/go/suffixdv1"
)

// MatchQuery is a query of any length.
type MatchQuery struct {
	// Name is what results call it. It need not be unique.
	Name    string
	Content Symbols
	// Reader, if not nil, is read to its end in place of Content.
	Reader io.Reader
}

// MatchQueries returns a fixed list of queries for [View.Match].
func MatchQueries(queries ...MatchQuery) iter.Seq2[MatchQuery, error] {
	return func(yield func(MatchQuery, error) bool) {
		for _, query := range queries {
			if !yield(query, nil) {
				return
			}
		}
	}
}

// MatchOptions are the options of [View.Match].
type MatchOptions struct {
	Kind MatchKind
	// MinLength is the fewest symbols of a match. If nil it is 20, and for statistics 0.
	MinLength *uint32
	// Occurrences is how many to send with each span, up to 1,000.
	Occurrences uint32
	Filter      Filter
	Strand      Strand
	// Limit is the most matches over all queries; no limit if nil.
	Limit *uint64
	// Metadata asks for each document's source and metadata.
	Metadata bool
	Progress ProgressFunc
	// OnQuery is called for each query before its matches, even if it has none.
	OnQuery func(MatchedQuery)
}

// MatchedQuery is a query as the server read it.
type MatchedQuery struct {
	// Number is its place among the queries.
	Number uint64
	Name   string
	Length uint32
}

// Match is an interval of a query that occurs in the index.
type Match struct {
	Query                MatchedQuery
	QueryStart, QueryEnd uint32
	// Reverse says whether it is the interval's reverse complement that the documents hold.
	Reverse bool
	// Count is a span's occurrences on this strand; 1 for a MEM or MUM, and 0 for statistics.
	Count       uint64
	Occurrences []MatchOccurrence
}

// MatchOccurrence is where a match lies in the index, on the forward strand.
type MatchOccurrence struct {
	Document *Document
	Start    uint32
}

// Match streams what any number of queries have in common with the index. An error among the
// queries ends the stream with that error. A broken stream is not resumed: it has no cursor.
//
// The queries are read on another goroutine while the results come. When the loop ends early, that
// goroutine stops at its next query or chunk, and is not waited for.
func (v *View) Match(ctx context.Context, queries iter.Seq2[MatchQuery, error], o MatchOptions) *Stream[Match] {
	s := &Stream[Match]{ctx: ctx}
	s.produce = func(ctx context.Context, emit func(Match) error) error {
		callCtx, abort := context.WithCancelCause(ctx)
		defer abort(nil)
		call, err := v.client.search.Match(callCtx)
		if err != nil {
			return err
		}
		err = send(call, &pb.MatchRequest{Begin: &pb.MatchRequest_Begin{
			Index: v.name, Kind: o.Kind, MinLength: o.MinLength, Occurrences: o.Occurrences,
			Filter: o.Filter.message(), Strand: o.Strand, Limit: o.Limit, Metadata: o.Metadata, Parts: true,
		}})
		if err != nil {
			return err
		}
		box := make(mailbox, 1)
		go box.fill(callCtx, queries, abort)
		go box.drain(callCtx, call, abort)
		announced := uint64(0)
		// The occurrences of a match whose last part has not come yet.
		var earlier []MatchOccurrence
		err = readAll(call, func(response *pb.MatchResponse) (bool, error) {
			s.version = response.Version
			o.Progress.tell(response.Progress)
			for _, sent := range response.Queries {
				query := MatchedQuery{sent.Number, sent.Name, sent.Length}
				if o.OnQuery != nil && query.Number >= announced {
					announced = query.Number + 1
					o.OnQuery(query)
				}
				for _, part := range sent.Matches {
					match := matchOf(query, part, response.Documents)
					if earlier != nil {
						match.Occurrences, earlier = append(earlier, match.Occurrences...), nil
					}
					if part.More {
						earlier = match.Occurrences
					} else if err := emit(match); err != nil {
						return false, err
					}
				}
			}
			s.end(response.Summary)
			return response.Summary != nil, nil
		})
		if err != nil && err != errLoopLeft && ctx.Err() == nil && callCtx.Err() != nil {
			return context.Cause(callCtx)
		}
		return err
	}
	return s
}

func matchOf(query MatchedQuery, m *pb.Match, documents []*Document) Match {
	at := mapped(m.Occurrences, func(o *pb.MatchOccurrence) MatchOccurrence {
		return MatchOccurrence{documents[o.Document], o.Start}
	})
	return Match{query, m.QueryStart, m.QueryEnd, m.Reverse, m.Count, at}
}

// mailbox holds the next request. It grows while the sender is busy, so short queries share a
// request. No query has to wait for a slow source to give the next one.
type mailbox chan parcel

type parcel struct {
	pieces []*pb.QueryPiece
	bytes  int
}

func (m mailbox) fill(ctx context.Context, queries iter.Seq2[MatchQuery, error], abort func(error)) {
	for query, err := range queries {
		post := func(chunk *pb.Symbols, first, last bool) error {
			piece := &pb.QueryPiece{Content: chunk, More: !last}
			if first {
				piece.Name = query.Name
			}
			return m.post(ctx, piece)
		}
		if err == nil && query.Reader != nil {
			err = sendChunksOf(query.Reader, post)
		} else if err == nil {
			err = query.Content.sendChunks(post)
		}
		if err != nil {
			abort(err)
			return
		}
	}
	close(m)
}

func (m mailbox) post(ctx context.Context, piece *pb.QueryPiece) error {
	var next parcel
	select {
	case next = <-m:
	default:
	}
	if next.bytes >= chunkBytes {
		m <- next
		next = parcel{}
	}
	select {
	case m <- parcel{append(next.pieces, piece), next.bytes + sizeInList(piece)}:
	case <-ctx.Done():
	}
	return ctx.Err()
}

func (m mailbox) drain(ctx context.Context, call grpc.BidiStreamingClient[pb.MatchRequest, pb.MatchResponse], abort func(error)) {
	var err error
	for open := true; open && err == nil; {
		var next parcel
		select {
		case <-ctx.Done():
			return
		case next, open = <-m:
		}
		if open {
			err = call.Send(&pb.MatchRequest{Pieces: next.pieces})
		} else {
			err = call.CloseSend()
		}
	}
	// After io.EOF the server has ended the call, and the reader receives the status.
	if err != nil && err != io.EOF {
		abort(err)
	}
}
