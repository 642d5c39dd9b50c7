package main

import suffixd "github.com/suffixd/suffixd/client/go"

type query struct {
	Name    string
	Content symbols
}

func (s *step) searchCalls() map[string]func() (object, error) {
	return map[string]func() (object, error){
		"Count": s.count, "Locate": s.locate, "Slice": s.slice, "ListDocuments": s.listDocuments,
		"Extract": s.extract, "NextSymbols": s.nextSymbols, "Match": s.match,
		"ListGroups": s.listGroups, "ListKeys": s.listKeys,
	}
}

func (s *step) query() suffixd.Query {
	return suffixd.Query{
		Patterns: each(s.Patterns, symbols.sdk), Options: s.Options.PatternOptions,
		Filter: s.Filter.sdk(), Strand: choice[suffixd.Strand]("STRAND_", s.Strand),
	}
}

func (s *step) count() (object, error) {
	counts, err := s.view.Count(s.ctx, s.query())
	return object{"counts": counts.GetCounts()}, err
}

func describeHit(hit suffixd.Occurrence) object {
	answer := object{
		"pattern": hit.Pattern, "document": hit.Document.Name, "start": hit.Start, "length": hit.End - hit.Start,
		"reverse": hit.Reverse, "mismatches": hit.Mismatches, "line": hit.Line, "column": hit.Column,
	}
	if hit.Context != nil {
		answer["context"] = shown(hit.Context.Content)
	}
	return answer
}

func (s *step) locate() (answer object, err error) {
	hits := s.view.Locate(s.ctx, s.query(), suffixd.LocateOptions{
		Window: s.window(), Order: choice[suffixd.Order]("ORDER_", s.Order), Lines: s.Lines, Context: s.Context,
		Sample: s.sample(),
	})
	if s.Sums {
		var count, sum, checksum uint64
		err = read(s, hits.All(), func(hit suffixd.Occurrence) {
			count++
			sum += uint64(hit.Start)
			checksum = (checksum*31 + uint64(hit.Start) + uint64(hit.Pattern)) % 1_000_000_007
		})
		answer = object{"count": count, "sum_of_starts": sum, "checksum": checksum}
	} else {
		answer, err = results(s, hits.All(), describeHit)
	}
	answer["totals"], answer["cursor"] = hits.Totals(), hits.Cursor()
	if hits.Summary().Complete {
		answer["stop_reason"] = "complete"
	} else if hits.Summary().Limited {
		answer["stop_reason"] = "limit"
	}
	return answer, err
}

func (s *step) slice() (object, error) {
	var slices []string
	for hit, err := range s.view.Locate(s.ctx, s.query(), suffixd.LocateOptions{Order: suffixd.OrderDocument}).All() {
		if err != nil {
			return nil, err
		}
		at, err := suffixd.RuneIndexes(s.Text, hit.Start, hit.End)
		if err != nil {
			return nil, err
		}
		slices = append(slices, string([]rune(s.Text)[at[0]:at[1]]))
	}
	return object{"results": slices}, nil
}

func (s *step) listDocuments() (object, error) {
	documents := s.view.Documents(s.ctx, suffixd.DocumentsOptions{
		Window: s.window(), Filter: s.Filter.sdk(), Counts: s.Counts,
		Order: choice[suffixd.Order]("ORDER_", s.Order), Sample: s.sample(),
		AllOf: each(s.AllOf, symbols.sdk), AnyOf: each(s.AnyOf, symbols.sdk), NoneOf: each(s.NoneOf, symbols.sdk),
	})
	answer, err := results(s, documents.All(), func(d *suffixd.Document) object {
		return object{"name": d.Name, "length": d.Length, "source": d.Source, "count": d.Count}
	})
	answer["cursor"] = documents.Cursor()
	return answer, err
}

func (s *step) listGroups() (object, error) {
	groups := s.view.Groups(s.ctx, s.By, suffixd.GroupsOptions{
		Filter: s.Filter.sdk(),
		AllOf:  each(s.AllOf, symbols.sdk), AnyOf: each(s.AnyOf, symbols.sdk), NoneOf: each(s.NoneOf, symbols.sdk),
	})
	return results(s, groups.All(), func(g *suffixd.Group) object {
		return object{"value": g.Value, "missing": g.Value == nil, "documents": g.Documents, "counts": g.Counts}
	})
}

func (s *step) listKeys() (object, error) {
	keys, err := s.view.Keys(s.ctx)
	return object{"keys": keys.GetKeys(), "more": keys.GetMore()}, err
}

func (s *step) extract() (object, error) {
	var contents []object
	var bytes []byte
	var tokens []uint32
	err := read(s, s.view.Extract(s.ctx, s.Ranges...).All(), func(piece suffixd.Piece) {
		bytes, tokens = append(bytes, piece.Content.Bytes()...), append(tokens, piece.Content.Tokens()...)
		if piece.Last {
			whole := suffixd.Bytes(bytes)
			if piece.Content.Tokens() != nil {
				whole = suffixd.Tokens(tokens...)
			}
			contents, bytes, tokens = append(contents, object{"content": shown(whole)}), nil, nil
		}
	})
	return object{"results": contents}, err
}

func (s *step) nextSymbols() (object, error) {
	next, err := s.view.NextSymbols(s.ctx, s.Prefix.Symbols, suffixd.NextSymbolsOptions{BackOff: s.BackOff, Limit: s.Limit})
	var entries []object
	for _, entry := range next.GetSymbols() {
		entries = append(entries, object{"symbol": entry.Symbol, "end": entry.Symbol == nil, "count": entry.Count})
	}
	return object{"results": entries, "total": next.GetTotal(), "suffix_length": next.GetSuffixLength()}, err
}

func (s *step) match() (object, error) {
	queries := each(s.Queries, func(q query) suffixd.MatchQuery { return suffixd.MatchQuery{Name: q.Name, Content: q.Content.Symbols} })
	options := suffixd.MatchOptions{Kind: choice[suffixd.MatchKind]("MATCH_KIND_", s.Kind), MinLength: s.MinLength, Occurrences: s.Occurrences, Metadata: s.Metadata}
	return results(s, s.view.Match(s.ctx, suffixd.MatchQueries(queries...), options).All(), func(m suffixd.Match) object {
		return object{
			"query": m.Query.Name, "query_start": m.QueryStart, "query_end": m.QueryEnd, "reverse": m.Reverse, "count": m.Count,
			"occurrences": each(m.Occurrences, func(at suffixd.MatchOccurrence) object {
				return object{"document": at.Document.Name, "start": at.Start, "source": at.Document.Source}
			}),
		}
	})
}
