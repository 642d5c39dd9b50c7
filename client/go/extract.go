package suffixd

import (
	"context"
	"slices"
	"strings"

	"google.golang.org/grpc"

	pb "github.com/suffixd/suffixd/client/go/suffixdv1"
)

// Range is a part of a document; all of it if only the name is given.
type Range struct {
	Document string
	Start    uint64
	// End is the position after the last; the document's end if nil.
	End *uint64
}

// Piece is consecutive symbols of a range. Every range has at least one.
type Piece struct {
	// Range is the range's place among those asked for.
	Range int
	// Start is where the piece starts in the document.
	Start   uint64
	Content Symbols
	// Last says whether it ends its range.
	Last bool
}

// Extract streams any number of ranges, in order. After a broken connection it goes on from the
// first symbol that has not arrived.
func (v *View) Extract(ctx context.Context, ranges ...Range) *Stream[Piece] {
	s := &Stream[Piece]{ctx: ctx}
	s.produce = func(ctx context.Context, emit func(Piece) error) error {
		view, left := v, slices.Clone(ranges)
		done, firstOfCall := 0, 0
		call := resumingCall[pb.ExtractResponse]{patience: patience{timeout: v.client.resumeTimeout}}
		call.open = func() (grpc.ServerStreamingClient[pb.ExtractResponse], error) {
			firstOfCall = done
			n := fitInRequest(left[done:], func(r Range) int { return len(r.Document) })
			return v.client.search.Extract(ctx, &pb.ExtractRequest{Index: view.name, Ranges: mapped(left[done:done+n], Range.message)})
		}
		for {
			response, err := call.next(ctx)
			if err != nil {
				return err
			}
			view, s.version = v.At(response.Version), response.Version
			for _, sent := range response.Pieces {
				piece := Piece{firstOfCall + int(sent.Range), sent.Start, symbolsOf(sent.Content), sent.Last}
				if piece.Range != done || done == len(left) {
					return protocolFailure("it sent a range out of order")
				}
				left[done].Start = piece.Start + uint64(piece.Content.Len())
				if piece.Last {
					done++
				}
				call.progressed()
				if err := emit(piece); err != nil {
					return err
				}
			}
			if done == len(left) {
				call.finish()
				s.summary.Complete = true
				return nil
			}
			if response.Summary != nil {
				if done == firstOfCall {
					return protocolFailure("it ended an extract without its ranges")
				}
				call.finish()
			}
		}
	}
	return s
}

// Read returns one range whole.
func (v *View) Read(ctx context.Context, part Range) (Symbols, error) {
	var text strings.Builder
	var tokens []uint32
	for piece, err := range v.Extract(ctx, part).All() {
		if err != nil {
			return Symbols{}, err
		}
		text.WriteString(piece.Content.bytes)
		if tokens == nil {
			tokens = piece.Content.tokens
		} else {
			tokens = append(tokens, piece.Content.tokens...)
		}
	}
	return Symbols{bytes: text.String(), tokens: tokens}, nil
}

func (r Range) message() *pb.Range {
	return &pb.Range{Document: r.Document, Start: r.Start, End: r.End}
}
