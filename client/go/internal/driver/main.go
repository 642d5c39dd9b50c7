// Command driver does the operations of the conformance suite through the SDK's public API.
package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"io"
	"iter"
	"log"
	"os"
	"time"

	"google.golang.org/genproto/googleapis/rpc/code"

	suffixd "github.com/suffixd/suffixd/client/go"
)

type object = map[string]any

type driver struct {
	client *suffixd.Client
	pinned *suffixd.View
	in     *bufio.Reader
	out    *json.Encoder
}

// step is one operation under way.
type step struct {
	*driver
	operation
	ctx   context.Context
	index *suffixd.Index
	view  *suffixd.View
}

func main() {
	client, err := suffixd.ConnectWith(os.Getenv("SUFFIXD_SERVER"), suffixd.ConnectOptions{
		TLS:      os.Getenv("SUFFIXD_TLS") == "true",
		CAFile:   os.Getenv("SUFFIXD_TLS_CA"),
		CertFile: os.Getenv("SUFFIXD_TLS_CERT"),
		KeyFile:  os.Getenv("SUFFIXD_TLS_KEY"),
		Token:    os.Getenv("SUFFIXD_TOKEN"),
	})
	if err != nil {
		log.Fatal(err)
	}
	defer client.Close()
	d := &driver{client: client, in: bufio.NewReader(os.Stdin), out: json.NewEncoder(os.Stdout)}
	for {
		line, err := d.in.ReadBytes('\n')
		if err == io.EOF && len(line) == 0 {
			return
		}
		var op operation
		if err := json.Unmarshal(line, &op); err != nil {
			log.Fatal(err)
		}
		d.print(d.answer(op))
	}
}

func (d *driver) print(answer object) {
	if err := d.out.Encode(answer); err != nil {
		log.Fatal(err)
	}
}

func (d *driver) answer(op operation) object {
	// The context outlives the step, so that only the SDK can cancel a call whose loop was left.
	s := &step{driver: d, operation: op, ctx: context.Background(), index: d.client.Index(op.Index)}
	if op.TimeoutMs > 0 {
		ctx, cancel := context.WithTimeout(s.ctx, time.Duration(op.TimeoutMs)*time.Millisecond)
		defer cancel()
		s.ctx = ctx
	}
	s.view = &s.index.View
	if op.Pinned {
		s.view = d.pinned
	}
	answer, err := s.run()
	var failure *suffixd.Error
	switch {
	case err == nil:
		return answer
	case errors.Is(err, suffixd.ErrNoNode):
		return object{"absent": true}
	case errors.Is(err, context.DeadlineExceeded):
		return object{"error": "DEADLINE_EXCEEDED"}
	case errors.As(err, &failure):
		name := string(failure.Reason)
		if failure.Reason == suffixd.ErrUnreachable || failure.Reason == suffixd.ErrUnspecified {
			name = code.Code(failure.Code).String()
		}
		return object{"error": name, "message": failure.Message}
	default:
		return object{"error": err.Error()}
	}
}

func (s *step) run() (object, error) {
	for _, group := range []map[string]func() (object, error){s.indexCalls(), s.searchCalls(), s.treeCalls(), s.analysisCalls()} {
		if call := group[s.Op]; call != nil {
			return call()
		}
	}
	return nil, errors.New("unknown operation " + s.Op)
}

// read visits a stream's results, and pauses or leaves where the operation says.
func read[T any](s *step, stream iter.Seq2[T, error], visit func(T)) error {
	seen := 0
	for result, err := range stream {
		if err != nil {
			return err
		}
		visit(result)
		if seen++; seen == s.PauseAfter {
			s.print(object{"paused": true})
			if _, err := s.in.ReadBytes('\n'); err != nil {
				return err
			}
		}
		if seen == s.Take {
			break
		}
	}
	return nil
}

func results[T any](s *step, stream iter.Seq2[T, error], describe func(T) object) (object, error) {
	all := []object{}
	err := read(s, stream, func(result T) { all = append(all, describe(result)) })
	return object{"results": all}, err
}

func each[A, B any](items []A, convert func(A) B) []B {
	var converted []B
	for _, item := range items {
		converted = append(converted, convert(item))
	}
	return converted
}
