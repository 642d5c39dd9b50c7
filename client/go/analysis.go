package suffixd

import (
	"context"

	pb "github.com/suffixd/suffixd/client/go/suffixdv1"
)

// RepeatsOptions are the options of [View.Repeats].
type RepeatsOptions struct {
	AnalysisOptions
	Kind RepeatKind
	// MinLength is the minimum length. 0 means 20.
	MinLength uint32
	// MinCount is the fewest occurrences of the string.
	MinCount uint64
}

// Repeat is a repeated string.
type Repeat struct {
	// String is clipped, and Length is its whole length.
	String Symbols
	Length uint32
	Count  uint64
	// Occurrences has the first; or both of a pair, the earlier first.
	Occurrences []*Site
}

// Repeats streams repeated strings, or pairs of occurrences.
func (v *View) Repeats(ctx context.Context, o RepeatsOptions) *Findings[Repeat] {
	request := &pb.RepeatsRequest{Index: v.name, Options: o.message(), Kind: o.Kind, MinLength: o.MinLength, MinCount: o.MinCount}
	return analyse(ctx, v.client.analysis.Repeats, request, o.Progress, func(r *pb.Repeat) Repeat {
		return Repeat{symbolsOf(r.String_), r.Length, r.Count, r.Occurrences}
	})
}

// SharedMatchesOptions are the options of [View.SharedMatches].
type SharedMatchesOptions struct {
	AnalysisOptions
	// By is the key of the groups. If empty, each document is a group.
	By string
	// Unique asks only for strings that occur exactly once in each group.
	Unique bool
	// MinLength is the minimum length. 0 means 20.
	MinLength uint32
	// MaxPerGroup leaves out, and counts, strings with more occurrences in a group; 10 if 0.
	MaxPerGroup uint32
}

// SharedMatch is one occurrence in each group, which cannot all be extended together.
type SharedMatch struct {
	// String is clipped, and Length is its whole length.
	String Symbols
	Length uint32
	// Occurrences is in the groups' order.
	Occurrences []*Site

	more bool
}

// SharedMatches streams the matches that all groups share (multiMEMs), or the unique ones.
func (v *View) SharedMatches(ctx context.Context, o SharedMatchesOptions) *Findings[SharedMatch] {
	request := &pb.SharedMatchesRequest{
		Index: v.name, Options: o.message(), By: o.By, Unique: o.Unique, MinLength: o.MinLength, MaxPerGroup: o.MaxPerGroup,
	}
	f := analyse(ctx, v.client.analysis.SharedMatches, request, o.Progress, func(m *pb.SharedMatch) SharedMatch {
		return SharedMatch{symbolsOf(m.String_), m.Length, m.Occurrences, m.More}
	})
	// A match that would fill a message comes in parts.
	parts := f.produce
	f.produce = func(ctx context.Context, emit func(SharedMatch) error) error {
		var sites []*Site
		return parts(ctx, func(part SharedMatch) error {
			if sites = append(sites, part.Occurrences...); part.more {
				return nil
			}
			part.Occurrences, sites = sites, nil
			return emit(part)
		})
	}
	return f
}

// DuplicatesOptions are the options of [View.Duplicates].
type DuplicatesOptions struct {
	AnalysisOptions
	// MinLength is the symbols of a window; 100 if 0.
	MinLength uint32
	// KeepFirst counts a window only if it also occurs wholly earlier, so that one copy always stays.
	KeepFirst bool
}

// Duplicates streams the ranges that repeated windows cover, in document order.
func (v *View) Duplicates(ctx context.Context, o DuplicatesOptions) *Findings[*Duplicate] {
	request := &pb.DuplicatesRequest{Index: v.name, Options: o.message(), MinLength: o.MinLength, KeepFirst: o.KeepFirst}
	return analyse(ctx, v.client.analysis.Duplicates, request, o.Progress, itself[*Duplicate])
}

// UniqueSubstringsOptions are the options of [View.UniqueSubstrings].
type UniqueSubstringsOptions struct {
	AnalysisOptions
	// PerPosition asks for the shortest from each position that has one.
	PerPosition bool
	// By, if not empty, is the key of the groups: a string is then unique if it is in no other group.
	By string
}

// UniqueSubstring is a string that occurs exactly once, or only in one group.
type UniqueSubstring struct {
	// String is clipped, and Length is its whole length.
	String     Symbols
	Length     uint32
	Occurrence *Site
	// Group is its place in [Findings.Groups]; nil without a key.
	Group *uint32
}

// UniqueSubstrings streams the shortest strings that occur exactly once.
func (v *View) UniqueSubstrings(ctx context.Context, o UniqueSubstringsOptions) *Findings[UniqueSubstring] {
	request := &pb.UniqueSubstringsRequest{Index: v.name, Options: o.message(), PerPosition: o.PerPosition, By: o.By}
	return analyse(ctx, v.client.analysis.UniqueSubstrings, request, o.Progress, func(u *pb.UniqueSubstring) UniqueSubstring {
		return UniqueSubstring{symbolsOf(u.String_), u.Length, u.Occurrence, u.Group}
	})
}

// Factorize streams a document's greedy Lempel-Ziv parse. The filter and the strand do not apply.
func (v *View) Factorize(ctx context.Context, document string, o AnalysisOptions) *Findings[*Factor] {
	request := &pb.FactorizeRequest{Index: v.name, Options: o.message(), Document: document}
	return analyse(ctx, v.client.analysis.Factorize, request, o.Progress, itself[*Factor])
}

// MineOptions are the options of [View.Mine]. Set at least one of Min, Max, Emerging and ChiSquare.
// All that are set must hold.
type MineOptions struct {
	AnalysisOptions
	// By is the key of the groups.
	By string
	// Min and Max bound how many documents of some groups hold the string.
	Min, Max map[string]uint64
	Emerging *Emerging
	// ChiSquare is the least χ².
	ChiSquare *float64
	// MinLength is the shortest; 1 if 0.
	MinLength uint32
	// Expand gives each prefix by itself.
	Expand bool
}

// Mined stands for all prefixes of a string that have at least MinLength symbols. They all occur in
// the same documents.
type Mined struct {
	// String is clipped, and Length is its whole length.
	String            Symbols
	Length, MinLength uint32
	// Occurrence is where the longest first occurs.
	Occurrence *Site
	// Frequencies has, for each of [Findings.Groups], how many of its documents hold them.
	Frequencies []uint64
}

// Mine streams strings that are selected by how many documents of each group hold them.
func (v *View) Mine(ctx context.Context, o MineOptions) *Findings[Mined] {
	request := &pb.MineRequest{
		Index: v.name, Options: o.message(), By: o.By, Min: o.Min, Max: o.Max,
		Emerging: o.Emerging, ChiSquare: o.ChiSquare, MinLength: o.MinLength, Expand: o.Expand,
	}
	return analyse(ctx, v.client.analysis.Mine, request, o.Progress, func(m *pb.Mined) Mined {
		return Mined{symbolsOf(m.String_), m.Length, m.MinLength, m.Occurrence, m.Frequencies}
	})
}

func itself[T any](value T) T { return value }
