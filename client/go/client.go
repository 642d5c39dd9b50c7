// Package suffixd is the client of the suffixd substring database.
//
// A [Client] gives an [Index], which is written and kept up, and read through its [View]. Positions
// count symbols from 0, end excluded, within one document. In text they are byte offsets, so they
// slice a Go string as they are; [RuneIndexes] turns them into indexes of runes.
//
// A context's deadline covers a whole operation, however many calls it takes. A failure is an
// [*Error], unless it came from the caller's own reader, writer or function.
package suffixd

import (
	"context"
	"net"
	"regexp"
	"strconv"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/backoff"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/keepalive"

	pb "github.com/suffixd/suffixd/client/go/suffixdv1"
)

var addressForm = regexp.MustCompile(`^(?:([\w.-]+)|\[([0-9A-Fa-f:.]+)\])(?::(\d+))?$`)

// Client talks to one server. It and its indexes, views, trees and nodes are safe for concurrent use.
type Client struct {
	index         pb.IndexClient
	search        pb.SearchClient
	tree          pb.TreeClient
	analysis      pb.AnalysisClient
	owned         *grpc.ClientConn
	resumeTimeout time.Duration
}

// Connect returns a client of the server at HOST:PORT, or at HOST and port 7979. It connects at its
// first call, in plain text unless the options, which override its own, give credentials.
// [ConnectWith] takes TLS files and a token.
func Connect(address string, options ...grpc.DialOption) (*Client, error) {
	parts := addressForm.FindStringSubmatch(address)
	if parts != nil && parts[3] == "" {
		parts[3] = "7979"
	}
	if parts == nil || !isPort(parts[3]) {
		return nil, invalid(ErrInvalidRequest, "%q is not an address; give HOST:PORT, such as 127.0.0.1:7979", address)
	}
	address = net.JoinHostPort(parts[1]+parts[2], parts[3])
	defaults := []grpc.DialOption{
		grpc.WithTransportCredentials(insecure.NewCredentials()),
		grpc.WithDisableServiceConfig(),
		grpc.WithConnectParams(grpc.ConnectParams{
			Backoff:           backoff.Config{BaseDelay: firstPause, Multiplier: 2, Jitter: 0.2, MaxDelay: longestPause},
			MinConnectTimeout: 5 * time.Second,
		}),
		// Finds a peer that vanished. A server drops clients that ping more often than every 5 minutes.
		grpc.WithKeepaliveParams(keepalive.ClientParameters{Time: 6 * time.Minute}),
	}
	conn, err := grpc.NewClient("dns:///"+address, append(defaults, options...)...)
	if err != nil {
		return nil, invalid(ErrInvalidRequest, "cannot make a client of %s: %v", address, err)
	}
	client := NewClient(conn)
	client.owned = conn
	return client, nil
}

func isPort(digits string) bool {
	_, err := strconv.ParseUint(digits, 10, 16)
	return err == nil
}

// NewClient returns a client on the caller's connection, which it never closes.
func NewClient(conn grpc.ClientConnInterface) *Client {
	calls := channel{conn}
	return &Client{
		index:         pb.NewIndexClient(calls),
		search:        pb.NewSearchClient(calls),
		tree:          pb.NewTreeClient(calls),
		analysis:      pb.NewAnalysisClient(calls),
		resumeTimeout: time.Minute,
	}
}

// WithResumeTimeout returns a client on the same connection that tries for so long to resume a
// broken stream or write. The default is a minute, and 0 never tries.
func (c *Client) WithResumeTimeout(timeout time.Duration) *Client {
	changed := *c
	changed.resumeTimeout = timeout
	return &changed
}

// Close closes the connection that [Connect] made, which cancels its calls.
func (c *Client) Close() error {
	if c.owned == nil {
		return nil
	}
	return c.owned.Close()
}

// Index returns the index of a name, without a call. "docs" reads the newest version at each call,
// and "docs@7" or "docs@tag" another.
func (c *Client) Index(name string) *Index {
	return &Index{View{c, name}}
}

// Indexes describes the newest version of every index, in order of name.
func (c *Client) Indexes(ctx context.Context) *Stream[*IndexInfo] {
	return listing(ctx, c.index.ListIndexes, &pb.ListIndexesRequest{}, (*pb.ListIndexesResponse).GetIndexes)
}
