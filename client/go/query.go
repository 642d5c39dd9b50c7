package suffixd

import (
	"maps"
	"slices"

	"google.golang.org/protobuf/proto"

	pb "github.com/suffixd/suffixd/client/go/suffixdv1"
)

const (
	maxItems        = 100_000
	maxItemBytes    = 3 << 20
	bytesAroundItem = 24
	maxExpressions  = 1_000
	// The server also limits the total length of a call's regular expressions.
	maxExpressionBytes = 48 << 10
)

// Query is any number of patterns, and where to search for them.
type Query struct {
	Patterns []Symbols
	Options  PatternOptions
	Filter   Filter
	Strand   Strand
}

// Exact returns a query for some texts, in all documents.
func Exact(patterns ...string) Query {
	return Query{Patterns: mapped(patterns, Text)}
}

// PatternOptions says how patterns match. With the zero value they are exact.
type PatternOptions struct {
	// IgnoreCase uses Unicode simple case folding.
	IgnoreCase bool
	// WholeWord allows no letter, mark, digit or _ next to an occurrence.
	WholeWord bool
	// Regex makes each pattern a regular expression in RE2's syntax, matched within lines.
	Regex bool
	// Mismatches is how many symbols may differ, up to 3.
	Mismatches uint32
	// IUPAC lets a code such as R or N stand for each of its bases.
	IUPAC bool
	// Multiline lets the matches of a regular expression span lines.
	Multiline bool
}

// Filter picks documents. A call answers as if the index held only these documents. The zero value
// picks all.
type Filter struct {
	// Include and Exclude are globs of names, as in gitignore.
	Include, Exclude []string
	// Where maps dotted paths into the metadata, "_source" or "_name" to values. Values of one key are
	// alternatives, a key with none is ignored, and different keys must all hold.
	Where map[string][]string
	// Conditions must all hold too, except that the [OperatorEqual] values of one key are alternatives.
	Conditions []Condition
}

// Condition is a test of a document's metadata. An array passes if one of its elements does.
type Condition struct {
	// Key is a dotted path into the metadata, "_source" or "_name".
	Key      string
	Operator Operator
	// Value is written without quotes, and is empty for [OperatorPresent]. Numbers and ISO 8601 times
	// are compared by value, and the operators that order take only those. A date such as "2026-01-31"
	// stands for its whole day in UTC.
	Value string
}

func (o PatternOptions) message() *pb.PatternOptions {
	if o == (PatternOptions{}) {
		return nil
	}
	return &pb.PatternOptions{
		IgnoreCase: o.IgnoreCase, WholeWord: o.WholeWord, Regex: o.Regex, Mismatches: o.Mismatches, Iupac: o.IUPAC,
		Multiline: o.Multiline,
	}
}

func (f Filter) message() *pb.Filter {
	if len(f.Include)+len(f.Exclude)+len(f.Where)+len(f.Conditions) == 0 {
		return nil
	}
	filter := &pb.Filter{Include: f.Include, Exclude: f.Exclude}
	// In a fixed order, since a cursor is good only for the same request.
	for _, key := range slices.Sorted(maps.Keys(f.Where)) {
		for _, value := range f.Where[key] {
			filter.Where = append(filter.Where, &pb.Condition{Key: key, Value: value})
		}
	}
	for _, c := range f.Conditions {
		filter.Where = append(filter.Where, &pb.Condition{Key: c.Key, Operator: c.Operator, Value: c.Value})
	}
	return filter
}

// split cuts the patterns, in order, into one or more lists that each fit in a call.
func (q Query) split() [][]Symbols {
	var parts [][]Symbols
	for rest := q.Patterns; len(rest) > 0 || parts == nil; {
		n := fitInRequest(rest, Symbols.wireBytes)
		if q.Options.Regex {
			n = fit(rest, maxExpressions, maxExpressionBytes, Symbols.wireBytes)
		}
		parts, rest = append(parts, rest[:n]), rest[n:]
	}
	return parts
}

// fitInRequest returns how many of the first items fit in one request: at least one, if there is one.
func fitInRequest[T any](items []T, size func(T) int) int {
	return fit(items, maxItems, maxItemBytes, func(item T) int { return size(item) + bytesAroundItem })
}

func fit[T any](items []T, mostItems, mostBytes int, size func(T) int) int {
	bytes := 0
	for i, item := range items {
		bytes += size(item)
		if i == mostItems || i > 0 && bytes > mostBytes {
			return i
		}
	}
	return len(items)
}

// sizeInList returns the most bytes that a message adds to a repeated field.
func sizeInList(message proto.Message) int { return proto.Size(message) + 8 }
