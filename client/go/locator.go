package suffixd

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
)

// locator locates any number of patterns as if in one call. Patterns that need several calls are
// split into parts. In index order the parts are read one after another. In document order they are
// read together and merged.
//
// With several parts, a cursor is a digest of the patterns and then each part's cursor, joined by
// "~". In index order only the current part has one.
type locator struct {
	view    *View
	query   Query
	options LocateOptions
	out     *Occurrences
	emit    func(*OccurrenceBatch) error

	parts  [][]Symbols
	digest string
	after  []Cursor
	// calls has an element for each part. It is nil unless the part is being read.
	calls  []*locateCall
	latest *locateCall
	pinned bool
	sent   uint64
}

func (l *locator) run(ctx context.Context) error {
	// Samples of several calls would not make one uniform sample, and merging only goes forward.
	if l.options.Sample != nil || l.options.Order == OrderNewest {
		l.parts = [][]Symbols{l.query.Patterns}
	} else {
		l.parts = l.query.split()
	}
	l.calls = make([]*locateCall, len(l.parts))
	if err := l.parseCursor(); err != nil {
		return err
	}
	read := l.chain
	if l.options.Order == OrderDocument && len(l.parts) > 1 {
		read = l.merge
	}
	limited, err := read(ctx)
	if err == nil {
		l.out.summary.Limited, l.out.summary.Complete = limited, !limited
	}
	return err
}

func (l *locator) chain(ctx context.Context) (limited bool, err error) {
	first := max(0, slices.IndexFunc(l.after, func(c Cursor) bool { return c != "" }))
	for part := first; part < len(l.parts); part++ {
		call, err := l.open(ctx, part)
		if err != nil {
			return false, err
		}
		clear(l.calls)
		l.calls[part], l.out.cursor = call, l.cursor
		for {
			more, err := call.fill(ctx)
			if err != nil {
				return false, err
			}
			if !more {
				break
			}
			if err := l.pass(call, call.page.to); err != nil {
				return false, err
			}
		}
		if call.limited() {
			return true, nil
		}
	}
	return false, nil
}

func (l *locator) merge(ctx context.Context) (limited bool, err error) {
	// The calls that have an occurrence ready, sorted by that occurrence.
	var heads []*locateCall
	enqueue := func(call *locateCall) error {
		more, err := call.fill(ctx)
		if more {
			at, _ := slices.BinarySearchFunc(heads, call, func(a, b *locateCall) int { return compareAt(a, a.next, b) })
			heads = slices.Insert(heads, at, call)
		}
		return err
	}
	for part := range l.parts {
		if l.calls[part], err = l.open(ctx, part); err != nil {
			return false, err
		}
		if err := enqueue(l.calls[part]); err != nil {
			return false, err
		}
	}
	l.out.cursor = l.cursor
	for len(heads) > 0 && l.allows(1) {
		call := heads[0]
		heads = slices.Delete(heads, 0, 1)
		end := call.next + 1
		for end < call.page.to && l.allows(end+1-call.next) && (len(heads) == 0 || compareAt(call, end, heads[0]) < 0) {
			end++
		}
		if err := l.pass(call, end); err != nil {
			return false, err
		}
		if err := enqueue(call); err != nil {
			return false, err
		}
	}
	return len(heads) > 0 || slices.ContainsFunc(l.calls, (*locateCall).limited), nil
}

// compareAt compares occurrence i of a's batch with b's next, in document order.
func compareAt(a *locateCall, i int, b *locateCall) int {
	return cmp.Or(
		cmp.Compare(a.batch.Documents[i].Id, b.batch.Documents[b.next].Id),
		cmp.Compare(a.batch.Starts[i], b.batch.Starts[b.next]),
		cmp.Compare(a.firstPattern, b.firstPattern))
}

// allows tells whether the limit leaves room for n more occurrences.
func (l *locator) allows(n int) bool {
	return l.options.Limit == nil || l.sent+uint64(n) <= *l.options.Limit
}

// pass emits a call's occurrences up to end.
func (l *locator) pass(call *locateCall, end int) error {
	batch := call.batch.slice(call.next, end)
	l.sent += uint64(batch.Len())
	call.next, l.latest = end, call
	return l.emit(batch)
}

// open starts the call of a part. The first settles the version and the totals.
func (l *locator) open(ctx context.Context, part int) (*locateCall, error) {
	query, options, split := l.query, l.options, len(l.parts) > 1
	query.Patterns, options.After, options.Totals = l.parts[part], l.after[part], options.Totals && !split
	if options.Limit != nil {
		options.Limit = new(*options.Limit - l.sent)
	}
	call := &locateCall{}
	for _, earlier := range l.parts[:part] {
		call.firstPattern += uint32(len(earlier))
	}
	if err := call.start(ctx, l.view, query, options, l.pinned); err != nil {
		return nil, err
	}
	if l.pinned {
		return call, nil
	}
	l.view, l.out.version, l.pinned = l.view.At(call.page.version), call.page.version, true
	if !split {
		l.out.totals = call.totals
	} else if l.options.Totals || call.totals != nil {
		counts, err := l.view.Count(ctx, l.query)
		if err != nil {
			return nil, err
		}
		l.out.totals = counts.Counts
	}
	return call, nil
}

func (l *locator) cursor() Cursor {
	places := mapped(l.calls, func(call *locateCall) string {
		if call == nil {
			return ""
		}
		next := call.next
		if call == l.latest {
			next -= l.out.unread
		}
		return string(call.page.before(next).cursor())
	})
	if len(places) == 1 {
		return Cursor(places[0])
	}
	return Cursor(l.digest + "~" + strings.Join(places, "~"))
}

func (l *locator) parseCursor() error {
	if len(l.parts) == 1 {
		l.after = []Cursor{l.options.After}
		return nil
	}
	hash := sha256.New()
	for _, pattern := range l.query.Patterns {
		fmt.Fprintf(hash, "%q%x,", pattern, pattern.handle)
	}
	l.digest = fmt.Sprintf("%.12x", hash.Sum(nil))
	if l.options.After == "" {
		l.after = make([]Cursor, len(l.parts))
		return nil
	}
	fields := strings.Split(string(l.options.After), "~")
	if fields[0] != l.digest || len(fields) != 1+len(l.parts) {
		return foreignCursor()
	}
	l.after = mapped(fields[1:], func(field string) Cursor { return Cursor(field) })
	return nil
}
