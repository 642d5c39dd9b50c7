package suffixd

import pb "github.com/suffixd/suffixd/client/go/suffixdv1"

// Occurrence is where a pattern occurs.
type Occurrence struct {
	// Pattern is the pattern's place in the query.
	Pattern  uint32
	Document *Document
	// Start and End are on the forward strand.
	Start, End uint32
	// Reverse says whether it is on the reverse strand.
	Reverse    bool
	Mismatches uint32
	// Line and Column count from 1, in bytes. They are 0 unless asked for.
	Line, Column uint32
	// Context is nil unless asked for.
	Context *Context
}

// Context is an occurrence with the text around it, cut on character boundaries.
type Context struct {
	Content Symbols
	// Start is where the content starts in the document.
	Start uint32
	// ClippedBefore and ClippedAfter say whether the limit on symbols cut text off.
	ClippedBefore, ClippedAfter bool
}

// OccurrenceBatch is consecutive occurrences as columns, which the caller may keep. See [Occurrence].
type OccurrenceBatch struct {
	Patterns        []uint32
	Documents       []*Document
	Starts, Lengths []uint32
	// These are empty where they do not apply or were not asked for.
	Reverse                    []bool
	Mismatches, Lines, Columns []uint32
	Contexts                   []*Context
}

// Len returns the number of occurrences.
func (b *OccurrenceBatch) Len() int { return len(b.Starts) }

// At returns occurrence i, for 0 <= i < Len().
func (b *OccurrenceBatch) At(i int) Occurrence {
	return Occurrence{
		Pattern: b.Patterns[i], Document: b.Documents[i], Start: b.Starts[i], End: b.Starts[i] + b.Lengths[i],
		Reverse: cell(b.Reverse, i), Mismatches: cell(b.Mismatches, i),
		Line: cell(b.Lines, i), Column: cell(b.Columns, i), Context: cell(b.Contexts, i),
	}
}

func (b *OccurrenceBatch) slice(from, to int) *OccurrenceBatch {
	return &OccurrenceBatch{
		cells(b.Patterns, from, to), cells(b.Documents, from, to), cells(b.Starts, from, to), cells(b.Lengths, from, to),
		cells(b.Reverse, from, to), cells(b.Mismatches, from, to), cells(b.Lines, from, to), cells(b.Columns, from, to),
		cells(b.Contexts, from, to),
	}
}

// cell reads a column that may be absent.
func cell[T any](column []T, i int) (value T) {
	if len(column) > 0 {
		value = column[i]
	}
	return value
}

func cells[T any](column []T, from, to int) []T {
	if len(column) == 0 {
		return nil
	}
	return column[from:to:to]
}

// documentTable has the documents that a call has named and may still refer to.
type documentTable map[uint64]*Document

func (t documentTable) learn(documents []*Document) {
	for _, document := range documents {
		t[document.Id] = document
	}
}

// batchOf joins a response's columns with its documents, and numbers its patterns from firstPattern.
func batchOf(response *pb.LocateResponse, named documentTable, firstPattern uint32) (*OccurrenceBatch, error) {
	documents := make([]*Document, len(response.DocumentIds))
	var document *Document
	for i, id := range response.DocumentIds {
		if document == nil || document.Id != id {
			if document = named[id]; document == nil {
				return nil, protocolFailure("an occurrence is in a document that was not named")
			}
		}
		documents[i] = document
		response.Patterns[i] += firstPattern
	}
	contexts := mapped(response.Contexts, func(c *pb.Context) *Context {
		return &Context{symbolsOf(c.Content), c.Start, c.ClippedBefore, c.ClippedAfter}
	})
	return &OccurrenceBatch{
		response.Patterns, documents, response.Starts, response.Lengths,
		response.Reverse, response.Mismatches, response.Lines, response.Columns, contexts,
	}, nil
}
