package suffixd

import (
	"context"
	"math"

	"google.golang.org/grpc"

	pb "github.com/suffixd/suffixd/client/go/suffixdv1"
)

// pageHead is what the responses of Locate, ListDocuments and Walk share.
type pageHead interface {
	GetVersion() uint64
	GetCursor() []byte
	GetSummary() *pb.Summary
}

// pagedCall is what differs between those calls.
type pagedCall[R any] struct {
	open     func(ctx context.Context, index string, token []byte, limit *uint64) (grpc.ServerStreamingClient[R], error)
	size     func(*R) int
	progress ProgressFunc
}

// page is a response, whose results [from, to) are to be delivered.
type page[R any] struct {
	response   *R
	version    uint64
	summary    *pb.Summary
	from, to   int
	start, end place
}

// before returns the place before result i, for from <= i <= to.
func (p *page[R]) before(i int) place {
	if i == p.to {
		return p.end
	}
	return place{p.start.token, i, p.start.fromStart}
}

// pager reads the pages of a call with a cursor and a limit, and resumes after the last received.
type pager[R any] struct {
	pagedCall[R]
	call  resumingCall[R]
	index string
	token []byte
	skip  int
	limit *uint64
}

func newPager[R any](ctx context.Context, view *View, paged pagedCall[R], window Window) (*pager[R], error) {
	start, err := window.After.place()
	if err != nil {
		return nil, err
	}
	p := &pager[R]{pagedCall: paged, index: view.name, token: start.token, skip: start.skip}
	if window.Limit != nil {
		skip := uint64(start.skip)
		p.limit = new(min(*window.Limit, math.MaxInt64-skip) + skip)
	}
	p.call.timeout = view.client.resumeTimeout
	p.call.open = func() (grpc.ServerStreamingClient[R], error) { return p.open(ctx, p.index, p.token, p.limit) }
	if start.fromStart {
		// A call that asks for no results makes the server validate the token and report its version.
		probe, err := p.open(ctx, p.index, p.token, new(uint64))
		if err != nil {
			return nil, err
		}
		p.token = nil
		return p, readAll(probe, func(response *R) (bool, error) {
			head := any(response).(pageHead)
			p.index = view.At(head.GetVersion()).name
			return head.GetSummary() != nil, nil
		})
	}
	return p, nil
}

// next returns the next page. The last has a summary.
func (p *pager[R]) next(ctx context.Context) (*page[R], error) {
	for {
		response, err := p.call.next(ctx)
		if err != nil {
			return nil, err
		}
		if search, ok := any(response).(interface{ GetProgress() *pb.Progress }); ok && search.GetProgress() != nil {
			p.progress.tell(search.GetProgress())
			continue
		}
		return p.advance(response), nil
	}
}

func (p *pager[R]) advance(response *R) *page[R] {
	head, size := any(response).(pageHead), p.size(response)
	read := &page[R]{
		response: response, version: head.GetVersion(), summary: head.GetSummary(),
		from: min(p.skip, size), to: size, start: place{token: p.token},
	}
	if len(p.token) == 0 {
		read.start = place{token: head.GetCursor(), fromStart: true}
	}
	if len(head.GetCursor()) > 0 {
		p.token = head.GetCursor()
	}
	p.skip -= read.from
	read.end = place{token: p.token, skip: p.skip}
	if p.limit != nil {
		p.limit = new(*p.limit - min(*p.limit, uint64(size)))
	}
	if size > 0 {
		p.call.progressed()
	}
	if read.summary != nil {
		p.call.finish()
	}
	return read
}

// resumable streams a paged call. For each response, read returns a function that builds the
// result at an index.
func resumable[R, T any](ctx context.Context, view *View, paged pagedCall[R], window Window, read func(*R) func(i int) T) *Resumable[T] {
	r := &Resumable[T]{Stream: Stream[T]{ctx: ctx}, after: window.After}
	r.produce = func(ctx context.Context, emit func(T) error) error {
		r.cursor = nil
		pages, err := newPager(ctx, view, paged, window)
		if err != nil {
			return err
		}
		for {
			page, err := pages.next(ctx)
			if err != nil {
				return err
			}
			result, next := read(page.response), page.from
			r.version = page.version
			r.cursor = func() Cursor { return page.before(next).cursor() }
			for next < page.to {
				next++
				if err := emit(result(next - 1)); err != nil {
					return err
				}
			}
			if page.summary != nil {
				r.end(page.summary)
				return nil
			}
		}
	}
	return r
}
