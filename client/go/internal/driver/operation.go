package main

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"strings"

	suffixd "github.com/suffixd/suffixd/client/go"
)

// operation has the fields of all operations.
type operation struct {
	Op, Index, Tag, File, Document, By, Text, Read string
	Strand, Order, Kind                            string
	Pinned, Force, Deep, Lines, Counts, Sums       bool
	Unique, Expand, Reset, Metadata                bool
	Take                                           int
	At, Seed                                       uint64
	Occurrences                                    uint32
	Limit, Sample                                  *uint64
	Clip                                           *uint32
	Cursor                                         suffixd.Cursor
	Documents                                      []string
	Settings, Create                               *settings
	Changes                                        []change
	Patterns                                       []symbols
	Prefix                                         symbols
	Context                                        *suffixd.ContextOptions
	Ranges                                         []suffixd.Range
	Queries                                        []query
	Paths                                          []path
	Start                                          nodeRef
	Moves                                          []move
	Pairs                                          []pair
	Min, Max                                       map[string]uint64
	Emerging                                       *suffixd.Emerging
	Filter                                         filter
	Options                                        options

	TimeoutMs       int       `json:"timeout_ms"`
	PauseAfter      int       `json:"pause_after"`
	ExpectedVersion *uint64   `json:"expected_version"`
	RequestID       string    `json:"request_id"`
	KeepWrites      *uint64   `json:"keep_writes"`
	KeepFor         *float64  `json:"keep_for"`
	AllOf           []symbols `json:"all_of"`
	AnyOf           []symbols `json:"any_of"`
	NoneOf          []symbols `json:"none_of"`
	BackOff         bool      `json:"back_off"`
	MinLength       *uint32   `json:"min_length"`
	MinCount        uint64    `json:"min_count"`
	KeepFirst       bool      `json:"keep_first"`
	ChiSquare       *float64  `json:"chi_square"`
}

// options has a query's pattern options and an analysis's limit.
type options struct {
	suffixd.PatternOptions
	Limit *uint64
}

// UnmarshalJSON drops the underscores, so that each name matches a field of the SDK.
func (o *options) UnmarshalJSON(data []byte) error {
	type fields options
	return json.Unmarshal(bytes.ReplaceAll(data, []byte("_"), nil), (*fields)(o))
}

type filter struct {
	Include, Exclude []string
	Where            []struct{ Key, Operator, Value string }
}

func (f filter) sdk() suffixd.Filter {
	where := map[string][]string{}
	var conditions []suffixd.Condition
	for _, c := range f.Where {
		if c.Operator == "" {
			where[c.Key] = append(where[c.Key], c.Value)
		} else {
			operator := choice[suffixd.Operator]("OPERATOR_", c.Operator)
			conditions = append(conditions, suffixd.Condition{Key: c.Key, Operator: operator, Value: c.Value})
		}
	}
	return suffixd.Filter{Include: f.Include, Exclude: f.Exclude, Where: where, Conditions: conditions}
}

type symbols struct{ suffixd.Symbols }

func (s symbols) sdk() suffixd.Symbols { return s.Symbols }

func (s *symbols) UnmarshalJSON(data []byte) error {
	var text string
	if json.Unmarshal(data, &text) == nil {
		s.Symbols = suffixd.Text(text)
		return nil
	}
	var form struct {
		Hex    string
		Tokens []uint32
	}
	if err := json.Unmarshal(data, &form); err != nil {
		return err
	}
	bytes, err := hex.DecodeString(form.Hex)
	if s.Symbols = suffixd.Bytes(bytes); form.Tokens != nil {
		s.Symbols = suffixd.Tokens(form.Tokens...)
	}
	return err
}

func shown(s suffixd.Symbols) object {
	if s.Tokens() != nil {
		return object{"tokens": s.Tokens()}
	}
	return object{"hex": hex.EncodeToString(s.Bytes())}
}

type enum interface {
	~int32
	String() string
}

// choice returns the enum's value whose name is the prefix and then the word; 0 for no word.
func choice[E enum](prefix, word string) E {
	for value := E(0); value < 16; value++ {
		if word == "" || value.String() == prefix+strings.ToUpper(word) {
			return value
		}
	}
	panic("unknown value " + prefix + word)
}

func word[E enum](prefix string, value E) string {
	return strings.ToLower(strings.TrimPrefix(value.String(), prefix))
}

func (o operation) sample() *suffixd.Sample {
	if o.Sample == nil {
		return nil
	}
	return &suffixd.Sample{Size: *o.Sample, Seed: o.Seed}
}

func (o operation) window() suffixd.Window { return suffixd.Window{After: o.Cursor, Limit: o.Limit} }
