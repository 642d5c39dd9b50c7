package suffixd

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"testing"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

var errBroken = status.Error(codes.Unavailable, "broken by the test")

// newIndex makes an index with documents d0, d1… on the server in SUFFIXD_SERVER.
func newIndex(t *testing.T, texts ...string) *Index {
	t.Helper()
	index := connect(t).Index("go-test-" + rand.Text())
	_, err := index.Write(t.Context(), WriteOptions{Create: &IndexSettings{Layout: LayoutFast}}, func(w *Writer) (err error) {
		for i, text := range texts {
			err = w.Add(fmt.Sprint("d", i), text)
		}
		return err
	})
	ok(t, err)
	t.Cleanup(func() { ok(t, index.Delete(context.Background())) })
	return index
}

func connect(t *testing.T, options ...grpc.DialOption) *Client {
	t.Helper()
	address := os.Getenv("SUFFIXD_SERVER")
	if address == "" {
		t.Fatal("set SUFFIXD_SERVER to the HOST:PORT of a server to test against")
	}
	client, err := Connect(address, options...)
	ok(t, err)
	t.Cleanup(func() { client.Close() })
	return client
}

// breaking returns the index on a connection whose streams break at a message that breaks picks.
func breaking(t *testing.T, index *Index, breaks func(message any) bool) *Index {
	intercept := func(ctx context.Context, desc *grpc.StreamDesc, conn *grpc.ClientConn, method string, open grpc.Streamer, options ...grpc.CallOption) (grpc.ClientStream, error) {
		stream, err := open(ctx, desc, conn, method, options...)
		return breakingStream{stream, breaks}, err
	}
	return connect(t, grpc.WithStreamInterceptor(intercept)).Index(index.Name())
}

type breakingStream struct {
	grpc.ClientStream
	breaks func(any) bool
}

func (s breakingStream) RecvMsg(message any) error {
	err := s.ClientStream.RecvMsg(message)
	if err == nil && s.breaks(message) {
		return errBroken
	}
	return err
}

func ok(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func failsWith(t *testing.T, err, want error) {
	t.Helper()
	if !errors.Is(err, want) {
		t.Fatalf("got the error %v, want %v", err, want)
	}
}

// prints fails the test unless a value prints as want.
func prints(t *testing.T, got any, want string) {
	t.Helper()
	if text := fmt.Sprint(got); text != want {
		t.Fatalf("got %.500s, want %.500s", text, want)
	}
}
