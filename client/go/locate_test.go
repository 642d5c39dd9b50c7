package suffixd

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	pb "github.com/suffixd/suffixd/client/go/suffixdv1"
)

func describe(hit Occurrence) string {
	return fmt.Sprint(hit.Document.Name, ":", hit.Start, ":", hit.Pattern)
}

// splitQuery takes two calls, whose hits interleave.
func splitQuery() Query {
	query := Exact(slices.Concat([]string{"an", "b"}, slices.Repeat([]string{"z"}, maxExpressions-2), []string{"a"})...)
	query.Options.Regex = true
	return query
}

func TestSplitPatternsMergeInDocumentOrder(t *testing.T) {
	hits := newIndex(t, "banana", "ab").Locate(t.Context(), splitQuery(), LocateOptions{Order: OrderDocument, Totals: true})
	all, err := hits.Collect()
	ok(t, err)
	prints(t, mapped(all, describe), "[d0:0:1 d0:1:0 d0:1:1000 d0:3:0 d0:3:1000 d0:5:1000 d1:0:1000 d1:1:1]")
	prints(t, []uint64{hits.Totals()[0], hits.Totals()[2], hits.Totals()[1000]}, "[2 0 4]")
	prints(t, hits.Summary(), "{8 true false}")
}

func TestEveryCursorResumesInItsOwnVersion(t *testing.T) {
	for _, order := range []Order{OrderIndex, OrderDocument} {
		for _, query := range []Query{Exact("a", "b", "an"), splitQuery()} {
			t.Run(fmt.Sprint(order, " ", len(query.Patterns)), func(t *testing.T) {
				index := newIndex(t, "banana", "ab")
				hits := index.Locate(t.Context(), query, LocateOptions{Order: order})
				var all []string
				var cursors []Cursor
				for hit, err := range hits.All() {
					ok(t, err)
					all, cursors = append(all, describe(hit)), append(cursors, hits.Cursor())
				}
				prints(t, len(all), "8")
				_, err := index.Write(t.Context(), WriteOptions{}, func(w *Writer) error { return w.Replace("d0", "aaa") })
				ok(t, err)
				for i, cursor := range cursors {
					rest := index.Locate(t.Context(), query, LocateOptions{Order: order, Window: Window{cursor, new(uint64(3))}})
					got, err := rest.Collect()
					ok(t, err)
					prints(t, mapped(got, describe), fmt.Sprint(all[i+1:min(i+4, len(all))]))
					prints(t, rest.Summary().Limited, fmt.Sprint(i+4 < len(all)))
				}
				query.Patterns[len(query.Patterns)-1] = Text("n")
				_, err = index.Locate(t.Context(), query, LocateOptions{Order: order, Window: Window{After: cursors[0]}}).Collect()
				failsWith(t, err, ErrInvalidCursor)
			})
		}
	}
}

func TestBrokenBatchesGoOnUpToTheirLimit(t *testing.T) {
	index := newIndex(t, strings.Repeat("a", 100_000))
	messages := 0
	flaky := breaking(t, index, func(any) bool {
		messages++
		return messages == 3 || messages == 5
	})
	options := LocateOptions{Order: OrderDocument, Window: Window{Limit: new(uint64(99_000))}}
	next := uint32(0)
	for batch, err := range flaky.Locate(t.Context(), Exact("a"), options).Batches() {
		ok(t, err)
		for _, start := range batch.Starts {
			if start != next {
				t.Fatalf("got the start %d, want %d", start, next)
			}
			next++
		}
	}
	prints(t, []any{next, messages > 5}, "[99000 true]")
}

func TestABreakBetweenTheCallsOfSplitPatternsIsResumed(t *testing.T) {
	ended, breaks := false, 0
	flaky := breaking(t, newIndex(t, "banana", "ab"), func(message any) bool {
		if ended && breaks == 0 {
			breaks++
			return true
		}
		ended = message.(*pb.LocateResponse).Summary != nil
		return false
	})
	all, err := flaky.Locate(t.Context(), splitQuery(), LocateOptions{}).Collect()
	ok(t, err)
	prints(t, []int{len(all), breaks}, "[8 1]")
}

func TestCancellingEndsAStreamWithTheContextsError(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var last error
	for _, last = range newIndex(t, strings.Repeat("a", 100_000)).Locate(ctx, Exact("a"), LocateOptions{}).Batches() {
		cancel()
	}
	failsWith(t, last, context.Canceled)
	failsWith(t, last, ErrCancelled)
}

func TestPatternsAreNotSplitForASampleOrTheNewestFirst(t *testing.T) {
	index := newIndex(t, "banana", "ab")
	for _, options := range []LocateOptions{{Order: OrderNewest}, {Sample: &Sample{Size: 3}}} {
		if _, err := index.Locate(t.Context(), splitQuery(), options).Collect(); err == nil {
			t.Fatal("the server took more expressions than fit in one call")
		}
	}
}

func TestNewestFirstNamesEveryDocumentOverManyMessages(t *testing.T) {
	const documents, length = 50, 3_000
	index := newIndex(t, slices.Repeat([]string{strings.Repeat("a", length)}, documents)...)
	left := documents * length
	for hit, err := range index.Locate(t.Context(), Exact("a"), LocateOptions{Order: OrderNewest}).All() {
		ok(t, err)
		left--
		prints(t, describe(hit), fmt.Sprint("d", left/length, ":", left%length, ":0"))
	}
	prints(t, left, "0")
}
