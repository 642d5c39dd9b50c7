package suffixd

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

func TestAQueryIsAnsweredBeforeTheSourceGivesTheNext(t *testing.T) {
	answered := make(chan struct{})
	queries := func(yield func(MatchQuery, error) bool) {
		yield(MatchQuery{Name: "long", Reader: strings.NewReader(strings.Repeat(".", chunkBytes-3) + "needle")}, nil)
		<-answered
		yield(MatchQuery{Name: "none", Content: Text("zzz")}, nil)
	}
	var events []string
	options := MatchOptions{MinLength: new(uint32(4)), OnQuery: func(q MatchedQuery) { events = append(events, q.Name) }}
	for match, err := range newIndex(t, "a needle").Match(t.Context(), queries, options).All() {
		ok(t, err)
		events = append(events, fmt.Sprint(match.QueryStart, "-", match.QueryEnd))
		close(answered)
	}
	prints(t, events, "[long 524285-524291 none]")
}

func TestAFailingSourceEndsTheMatchWithItsError(t *testing.T) {
	unreadable := errors.New("unreadable")
	queries := func(yield func(MatchQuery, error) bool) { yield(MatchQuery{}, unreadable) }
	_, err := newIndex(t, "a").Match(t.Context(), queries, MatchOptions{}).Collect()
	failsWith(t, err, unreadable)
}
