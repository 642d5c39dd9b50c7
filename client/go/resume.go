package suffixd

import (
	"context"
	"errors"
	"math/rand/v2"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
)

const (
	firstPause   = 25 * time.Millisecond
	longestPause = 2 * time.Second
)

// patience is the backoff between retries after a broken call. It also decides when to give up.
type patience struct {
	timeout time.Duration
	giveUp  time.Time
	pause   time.Duration
}

// progressed restarts the timeout, so that the next failure gets all of it.
func (p *patience) progressed() { p.giveUp = time.Time{} }

// wait returns nil, after a pause, if the failure is worth another try.
func (p *patience) wait(ctx context.Context, failure error) error {
	if !isBreak(failure) {
		return failure
	}
	if p.giveUp.IsZero() {
		p.giveUp, p.pause = time.Now().Add(p.timeout), firstPause
	}
	left := time.Until(p.giveUp)
	if left <= 0 {
		return failure
	}
	pause := min(p.pause/2+rand.N(p.pause/2), left)
	p.pause = min(2*p.pause, longestPause)
	select {
	case <-ctx.Done():
		return contextFailure(ctx)
	case <-time.After(pause):
		return nil
	}
}

func isBreak(err error) bool {
	var failure *Error
	return errors.As(err, &failure) && !failure.refused && (failure.Code == codes.Unavailable || failure.Reason == ErrStalled)
}

// resumingCall is a stream of responses that can span several calls. Once the stream has started, a
// broken call is replaced by a new one, which open makes.
type resumingCall[R any] struct {
	patience
	open  func() (grpc.ServerStreamingClient[R], error)
	call  receiver[R]
	begun bool
}

func (r *resumingCall[R]) next(ctx context.Context) (*R, error) {
	for {
		response, err := r.try()
		if err == nil {
			r.begun = true
			return response, nil
		}
		r.call = nil
		if !r.begun {
			return nil, err
		}
		if err := r.wait(ctx, err); err != nil {
			return nil, err
		}
	}
}

func (r *resumingCall[R]) try() (*R, error) {
	if r.call == nil {
		call, err := r.open()
		if err != nil {
			return nil, err
		}
		r.call = call
	}
	return receive(r.call)
}

// finish ends the call whose summary has come.
func (r *resumingCall[R]) finish() {
	finish(r.call)
	r.call = nil
}
