package suffixd

import (
	"encoding/base64"
	"fmt"
	"regexp"
	"strconv"
)

// Cursor is a place in a stream of results, as text that is safe in a URL. It selects its own
// version, works on any connection and after a restart, and is refused with any other request. The
// empty cursor is the start.
type Cursor string

// Window is the part of a resumable stream that is wanted.
type Window struct {
	// After is the cursor to start after.
	After Cursor
	// Limit is the most results; no limit if nil.
	Limit *uint64
}

// Resumable is a stream that goes on by itself after a broken connection, and has a cursor.
type Resumable[T any] struct {
	Stream[T]
	after Cursor
	// cursor is nil until the loop has made progress.
	cursor func() Cursor
}

// Cursor returns the place after the latest result, inside the loop or after it.
func (r *Resumable[T]) Cursor() Cursor {
	if r.cursor == nil {
		return r.after
	}
	return r.cursor()
}

var placeForm = regexp.MustCompile(`^([st])(\d{1,9})\.([\w-]+)$`)

// place is the cursor of one call.
type place struct {
	// token is the server's cursor, which lies between two messages.
	token []byte
	// skip is the results to drop, for a place inside a message.
	skip int
	// fromStart is set inside the first message. The server has no cursor before that message, so skip
	// counts from the start. The token then only validates the request and selects the version.
	fromStart bool
}

func (p place) cursor() Cursor {
	if len(p.token) == 0 {
		return ""
	}
	kind := 't'
	if p.fromStart {
		kind = 's'
	}
	return Cursor(fmt.Sprintf("%c%d.%s", kind, p.skip, base64.RawURLEncoding.EncodeToString(p.token)))
}

func (c Cursor) place() (place, error) {
	if c == "" {
		return place{}, nil
	}
	if parts := placeForm.FindStringSubmatch(string(c)); parts != nil {
		skip, _ := strconv.Atoi(parts[2])
		if token, err := base64.RawURLEncoding.DecodeString(parts[3]); err == nil {
			return place{token, skip, parts[1] == "s"}, nil
		}
	}
	return place{}, foreignCursor()
}

func foreignCursor() error {
	return invalid(ErrInvalidCursor, "the cursor is damaged or from another request; pass what Cursor returned for this one")
}
