// Command zoekt-client times searches on a zoekt-webserver, through its streaming gRPC call.
//
// usage: zoekt-client ADDRESS TIME_LIMIT
//
// Each line of standard input is one search, with four fields between tabs:
//
//	"exact" or "fold", for the case of letters
//	a regular expression for the names of the files, or nothing for all files
//	a file to write the matches to as name:line:text, or nothing
//	a regular expression for the content
//
// The reply is a line with the milliseconds until the last match was received. A search that took
// the whole limit is incomplete.
package main

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"strings"
	"time"

	pb "github.com/sourcegraph/zoekt/grpc/protos/zoekt/webserver/v1"
	"github.com/sourcegraph/zoekt/query"
	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/protobuf/types/known/durationpb"
)

func main() {
	limit := must(time.ParseDuration(os.Args[2]))
	client := pb.NewWebserverServiceClient(must(grpc.NewClient("passthrough:///"+os.Args[1],
		grpc.WithNoProxy(),
		grpc.WithTransportCredentials(insecure.NewCredentials()),
		grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(math.MaxInt32)))))
	awaitShards(client)
	requests := bufio.NewScanner(os.Stdin)
	for requests.Scan() {
		fields := strings.SplitN(requests.Text(), "\t", 4)
		q := parse(fields[3], true, fields[0] == "exact")
		if fields[1] != "" {
			q = query.NewAnd(q, parse(fields[1], false, true))
		}
		var files []*pb.FileMatch
		start := time.Now()
		search(client, q, limit, func(found []*pb.FileMatch) {
			if fields[2] != "" {
				files = append(files, found...)
			}
		})
		elapsed := time.Since(start)
		if fields[2] != "" {
			write(fields[2], files)
		}
		fmt.Println(elapsed.Seconds() * 1000)
	}
}

// awaitShards waits for the server's start. It reports a crash until it has loaded every shard.
func awaitShards(client pb.WebserverServiceClient) {
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	defer cancel()
	request := &pb.ListRequest{Query: query.QToProto(&query.Const{Value: true})}
	for must(client.List(ctx, request, grpc.WaitForReady(true))).GetCrashes() > 0 {
		time.Sleep(100 * time.Millisecond)
	}
}

// parse makes the query that zoekt's own parser would, which for a literal is a substring.
func parse(expression string, content, exactCase bool) query.Q {
	q := must(query.RegexpQuery(expression, content, !content))
	switch atom := q.(type) {
	case *query.Substring:
		atom.CaseSensitive = exactCase
	case *query.Regexp:
		atom.CaseSensitive = exactCase
	}
	return q
}

func search(client pb.WebserverServiceClient, q query.Q, limit time.Duration, take func([]*pb.FileMatch)) {
	stream := must(client.StreamSearch(context.Background(), &pb.StreamSearchRequest{
		Request: &pb.SearchRequest{
			Query: query.QToProto(q),
			Opts: &pb.SearchOptions{
				// Zero would stand for zoekt's default limits.
				ShardMaxMatchCount: math.MaxInt32,
				TotalMaxMatchCount: math.MaxInt32,
				MaxWallTime:        durationpb.New(limit),
			},
		},
	}))
	for {
		response, err := stream.Recv()
		if errors.Is(err, io.EOF) {
			return
		}
		chunk := must(response, err).GetResponseChunk()
		if chunk.GetStats().GetCrashes() > 0 {
			log.Fatalf("a shard crashed on %s", q)
		}
		take(chunk.GetFiles())
	}
}

func write(path string, files []*pb.FileMatch) {
	var text []byte
	for _, file := range files {
		for _, match := range file.GetLineMatches() {
			line := bytes.TrimSuffix(match.GetLine(), []byte("\n"))
			text = fmt.Appendf(text, "%s:%d:%s\n", file.GetFileName(), match.GetLineNumber(), line)
		}
	}
	if err := os.WriteFile(path, text, 0o600); err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
