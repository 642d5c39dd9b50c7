package suffixd

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	pb "github.com/suffixd/suffixd/client/go/suffixdv1"
)

// chunkBytes bounds a part of a document or query. A message holds less than two chunks plus one
// document's metadata, so it stays under 4 MiB.
const chunkBytes = 512 << 10

const maxTokenBytes = 5

// Symbols is a string of bytes or of tokens. The zero value is empty in every alphabet.
type Symbols struct {
	bytes string
	// Not nil exactly for tokens.
	tokens []uint32
	// Set only in a pattern that stands for a node.
	handle []byte
}

// Text returns the bytes of a string, which need not be valid UTF-8.
func Text(text string) Symbols { return Symbols{bytes: text} }

// Bytes returns a copy of some bytes.
func Bytes(data []byte) Symbols { return Symbols{bytes: string(data)} }

// Tokens returns the symbols of a tokens index. It does not copy them.
func Tokens(ids ...uint32) Symbols {
	if ids == nil {
		ids = []uint32{}
	}
	return Symbols{tokens: ids}
}

// Len returns the number of symbols.
func (s Symbols) Len() int { return len(s.bytes) + len(s.tokens) }

// Bytes returns a copy of the bytes; none for tokens.
func (s Symbols) Bytes() []byte { return []byte(s.bytes) }

// Tokens returns the tokens; nil for bytes.
func (s Symbols) Tokens() []uint32 { return s.tokens }

// String returns the bytes as they are, or tokens as "12,7,99".
func (s Symbols) String() string {
	if s.tokens == nil {
		return s.bytes
	}
	return strings.Join(mapped(s.tokens, func(id uint32) string { return fmt.Sprint(id) }), ",")
}

// RuneIndexes turns byte offsets into a text, in any order, into indexes into []rune(text), in one
// pass. An offset past the end or inside a character is an error.
func RuneIndexes(text string, offsets ...uint32) ([]int, error) {
	order := make([]int, len(offsets))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(offsets[a], offsets[b]) })
	indexes := make([]int, len(offsets))
	at, runes := 0, 0
	for _, i := range order {
		if uint64(offsets[i]) > uint64(len(text)) {
			return nil, invalid(ErrOutOfRange, "offset %d is past the text's %d bytes", offsets[i], len(text))
		}
		for ; at < int(offsets[i]); runes++ {
			_, width := utf8.DecodeRuneInString(text[at:])
			at += width
		}
		if at > int(offsets[i]) {
			return nil, invalid(ErrInvalidRequest, "offset %d is inside a character, so no rune starts there", offsets[i])
		}
		indexes[i] = runes
	}
	return indexes, nil
}

func symbolsOf(message *pb.Symbols) Symbols {
	switch form := message.GetForm().(type) {
	case *pb.Symbols_Tokens:
		return Tokens(form.Tokens.GetIds()...)
	case *pb.Symbols_Data:
		return Bytes(form.Data)
	default:
		return Text(message.GetText())
	}
}

func (s Symbols) message() *pb.Symbols {
	switch {
	case s.handle != nil:
		return &pb.Symbols{Form: &pb.Symbols_Node{Node: s.handle}}
	case s.tokens != nil:
		return &pb.Symbols{Form: &pb.Symbols_Tokens{Tokens: &pb.Tokens{Ids: s.tokens}}}
	case s.bytes != "":
		return &pb.Symbols{Form: &pb.Symbols_Data{Data: s.Bytes()}}
	default:
		return &pb.Symbols{}
	}
}

// wireBytes returns the most bytes that the symbols take in a message.
func (s Symbols) wireBytes() int {
	return len(s.bytes) + maxTokenBytes*len(s.tokens) + len(s.handle)
}

// chunkSink takes the parts of a document or query: at least one. It may keep them.
type chunkSink func(chunk *pb.Symbols, first, last bool) error

func (s Symbols) sendChunks(send chunkSink) error {
	for first := true; first || s.Len() > 0; first = false {
		chunk := s
		if s.tokens != nil {
			n := min(len(s.tokens), chunkBytes/maxTokenBytes)
			chunk.tokens, s.tokens = slices.Clone(s.tokens[:n]), s.tokens[n:]
		} else {
			n := min(len(s.bytes), chunkBytes)
			chunk.bytes, s.bytes = s.bytes[:n], s.bytes[n:]
		}
		if err := send(chunk.message(), first, s.Len() == 0); err != nil {
			return err
		}
	}
	return nil
}

func sendChunksOf(reader io.Reader, send chunkSink) error {
	for first, last := true, false; !last; first = false {
		// Not io.ReadFull: its ErrUnexpectedEOF for a short read is also what a cut-off gzip file gives.
		data, err := io.ReadAll(io.LimitReader(reader, chunkBytes))
		if err != nil {
			return err
		}
		last = len(data) < chunkBytes
		if err := send(&pb.Symbols{Form: &pb.Symbols_Data{Data: data}}, first, last); err != nil {
			return err
		}
	}
	return nil
}
