// Package suffixd is the client of the suffixd substring database.
//
// A [Client] gives an [Index], which has the calls that write and maintain it. Its [View] reads it.
// Positions count symbols from 0, end excluded, within one document. In text they are byte offsets,
// so they slice a Go string as they are; [RuneIndexes] turns them into indexes of runes.
//
// A context's deadline covers a whole operation, however many calls it takes. A failure is an
// [*Error], unless it came from the caller's own reader, writer or function.
package suffixd

import (
	"context"
	"time"

	"google.golang.org/grpc"

	pb "github.com/suffixd/suffixd/client/go/suffixdv1"
)

// Client talks to a server or a cluster. It and its indexes, views, trees and nodes are safe for concurrent use.
type Client struct {
	index         pb.IndexClient
	search        pb.SearchClient
	tree          pb.TreeClient
	analysis      pb.AnalysisClient
	owned         *servers
	resumeTimeout time.Duration
}

// Connect returns a client of the server at HOST:PORT, or at HOST and port 7979. It connects at its
// first call, in plain text unless the options, which override its own, give credentials.
// [ConnectWith] takes TLS files and a token. Of several addresses between commas, such as a
// cluster's nodes, it uses one that answers.
func Connect(address string, options ...grpc.DialOption) (*Client, error) {
	owned, err := dial(address, options)
	if err != nil {
		return nil, err
	}
	client := newClient(owned)
	client.owned = owned
	return client, nil
}

// NewClient returns a client on the caller's connection, which it never closes.
func NewClient(conn grpc.ClientConnInterface) *Client {
	return newClient(channel{conn: conn})
}

func newClient(calls grpc.ClientConnInterface) *Client {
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
	return c.owned.close()
}

// Index returns the index of a name, without a call. "docs" reads the newest version at each call,
// and "docs@7" or "docs@tag" another.
func (c *Client) Index(name string) *Index {
	return &Index{View{c, name}}
}

// Cluster lists a cluster's nodes, and those that serve each shard.
func (c *Client) Cluster(ctx context.Context) (*ClusterInfo, error) {
	return joinPages(func(page *string) (*ClusterInfo, error) {
		return c.index.DescribeCluster(ctx, &pb.DescribeClusterRequest{Page: page})
	}, func(whole, page *ClusterInfo) {
		whole.Shards, whole.NextPage = append(whole.Shards, page.Shards...), ""
	})
}

// Indexes describes the newest version of every index, in order of name.
func (c *Client) Indexes(ctx context.Context) *Stream[*IndexInfo] {
	return listing(ctx, c.index.ListIndexes, &pb.ListIndexesRequest{}, (*pb.ListIndexesResponse).GetIndexes)
}
