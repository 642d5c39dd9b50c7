package suffixd

import (
	"context"
	"errors"
	"io"
	"iter"

	"google.golang.org/grpc"

	pb "github.com/suffixd/suffixd/client/go/suffixdv1"
)

// errLoopLeft unwinds a stream whose reader has left its loop.
var errLoopLeft = errors.New("the loop was left")

// Stream is the results of a call, which are fetched as they are read. The call is made when a loop
// over the stream starts, anew for each loop, and is cancelled when the loop is left, so there is
// nothing to close. A stream is for one goroutine.
type Stream[T any] struct {
	ctx context.Context
	// produce passes each result to emit, and returns the first error of its own or of emit.
	produce func(ctx context.Context, emit func(T) error) error
	version uint64
	summary Summary
}

// Summary says how far a stream has got.
type Summary struct {
	// Sent counts the results so far.
	Sent uint64
	// Complete means that the stream has ended with no results left.
	Complete bool
	// Limited means that the stream has ended at its limit, and there are more results.
	Limited bool
}

// All yields the results. A failure is yielded last, with the zero value.
func (s *Stream[T]) All() iter.Seq2[T, error] {
	return loop(s, s.produce, func(T) int { return 1 })
}

// Collect returns all results, or those before a failure.
func (s *Stream[T]) Collect() ([]T, error) {
	var results []T
	for result, err := range s.All() {
		if err != nil {
			return results, err
		}
		results = append(results, result)
	}
	return results, nil
}

// Version returns the version that is read, once a result has come or the stream has ended.
func (s *Stream[T]) Version() uint64 { return s.version }

// Summary returns how many results have come, and why they stopped.
func (s *Stream[T]) Summary() Summary { return s.summary }

func (s *Stream[T]) end(summary *pb.Summary) {
	s.summary.Complete = summary.GetStopReason() == pb.StopReason_STOP_REASON_COMPLETE
	s.summary.Limited = summary.GetStopReason() == pb.StopReason_STOP_REASON_LIMIT
}

// loop makes an iterator over the items of a stream, each of which holds size results.
func loop[T, I any](s *Stream[T], produce func(context.Context, func(I) error) error, size func(I) int) iter.Seq2[I, error] {
	return func(yield func(I, error) bool) {
		ctx, cancel := context.WithCancel(s.ctx)
		defer cancel()
		s.summary = Summary{}
		err := produce(ctx, func(item I) error {
			s.summary.Sent += uint64(size(item))
			if !yield(item, nil) {
				return errLoopLeft
			}
			return nil
		})
		if err != nil && err != errLoopLeft {
			var none I
			yield(none, err)
		}
	}
}

// streamingCall is a generated stub's method with one request and many responses.
type streamingCall[Q, R any] func(context.Context, *Q, ...grpc.CallOption) (grpc.ServerStreamingClient[R], error)

type receiver[R any] interface {
	Recv() (*R, error)
}

// receive returns the next response of a call that has yet to send its last.
func receive[R any](call receiver[R]) (*R, error) {
	response, err := call.Recv()
	if err == io.EOF {
		return nil, protocolFailure("a stream ended before its last message")
	}
	return response, err
}

// finish awaits the end of a call whose last response has come, so that it is not cancelled.
func finish[R any](call receiver[R]) {
	// The answer is complete, so a failure from here on does not matter.
	_, _ = call.Recv()
}

// readAll passes responses to read until it reports the last.
func readAll[R any](call receiver[R], read func(*R) (last bool, err error)) error {
	for {
		response, err := receive(call)
		if err != nil {
			return err
		}
		last, err := read(response)
		if err != nil {
			return err
		}
		if last {
			finish(call)
			return nil
		}
	}
}

func emitEach[T any](results []T, emit func(T) error) error {
	for _, result := range results {
		if err := emit(result); err != nil {
			return err
		}
	}
	return nil
}

// listing streams a call that has no cursor. It does not set the stream's version.
func listing[Q, R, T any, P interface {
	*R
	GetSummary() *pb.Summary
}](ctx context.Context, open streamingCall[Q, R], request *Q, results func(P) []T) *Stream[T] {
	s := &Stream[T]{ctx: ctx}
	s.produce = func(ctx context.Context, emit func(T) error) error {
		call, err := open(ctx, request)
		if err != nil {
			return err
		}
		return readAll(call, func(response *R) (bool, error) {
			if err := emitEach(results(response), emit); err != nil {
				return false, err
			}
			summary := P(response).GetSummary()
			s.end(summary)
			return summary != nil, nil
		})
	}
	return s
}

// outcome reads a call that sends progress and then one result.
func outcome[T, R any, P interface {
	*R
	GetProgress() *pb.Progress
	GetResult() *T
}](call receiver[R], progress ProgressFunc) (result *T, err error) {
	err = readAll(call, func(response *R) (bool, error) {
		progress.tell(P(response).GetProgress())
		result = P(response).GetResult()
		return result != nil, nil
	})
	return result, err
}

// send sends a request. If the server has ended the call, it returns why.
func send[Q, R any](call grpc.BidiStreamingClient[Q, R], request *Q) error {
	if err := call.Send(request); err != io.EOF {
		return err
	}
	return readAll(call, func(*R) (bool, error) { return false, nil })
}
