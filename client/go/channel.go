package suffixd

import (
	"context"
	"errors"
	"io"
	"strings"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/connectivity"
	"google.golang.org/protobuf/proto"
)

const (
	maxRequestBytes  = 4 << 20
	maxResponseBytes = 64 << 20
	reconnectWait    = 250 * time.Millisecond
)

// channel is the connection that the generated stubs use. It turns every failure into an *Error.
type channel struct {
	conn grpc.ClientConnInterface
	// leave, if set, makes later calls try another server first.
	leave func()
}

func (c channel) Invoke(ctx context.Context, method string, request, response any, options ...grpc.CallOption) error {
	if err := checkSize(request); err != nil {
		return err
	}
	c.reconnect(ctx)
	options = append(options, grpc.MaxCallRecvMsgSize(maxResponseBytes))
	return c.failure(ctx, c.conn.Invoke(ctx, method, request, response, options...))
}

func (c channel) NewStream(ctx context.Context, desc *grpc.StreamDesc, method string, options ...grpc.CallOption) (grpc.ClientStream, error) {
	c.reconnect(ctx)
	stream, err := c.conn.NewStream(ctx, desc, method, append(options, grpc.MaxCallRecvMsgSize(maxResponseBytes))...)
	if err != nil {
		return nil, c.failure(ctx, err)
	}
	return channelStream{stream, c, ctx}, nil
}

// reconnect retries a failed connection now. Otherwise gRPC would repeat the last failure until its
// own next attempt, even if the server is back.
func (c channel) reconnect(ctx context.Context) {
	conn, ok := c.conn.(*grpc.ClientConn)
	if ok && conn.GetState() == connectivity.TransientFailure {
		conn.ResetConnectBackoff()
		ctx, cancel := context.WithTimeout(ctx, reconnectWait)
		defer cancel()
		conn.WaitForStateChange(ctx, connectivity.TransientFailure)
	}
}

func (c channel) failure(ctx context.Context, err error) error {
	if err == nil || err == io.EOF {
		return err
	}
	server := "the server"
	if conn, ok := c.conn.(*grpc.ClientConn); ok {
		server += " at " + strings.TrimPrefix(conn.Target(), "dns:///")
	}
	failure := callFailure(ctx, err, server)
	var known *Error
	if c.leave != nil && errors.As(failure, &known) && (known.Code == codes.Unavailable || known.Code == codes.DeadlineExceeded) {
		c.leave()
	}
	return failure
}

func checkSize(request any) error {
	if size := proto.Size(request.(proto.Message)); size > maxRequestBytes {
		return invalid(ErrLimitExceeded,
			"a request of %d bytes is over the limit of 4 MiB; give shorter or fewer patterns, names or metadata", size)
	}
	return nil
}

type channelStream struct {
	grpc.ClientStream
	channel channel
	ctx     context.Context
}

func (s channelStream) SendMsg(request any) error {
	if err := checkSize(request); err != nil {
		return err
	}
	return s.channel.failure(s.ctx, s.ClientStream.SendMsg(request))
}

func (s channelStream) RecvMsg(response any) error {
	// gRPC would first deliver what it has buffered.
	if s.ctx.Err() != nil {
		return contextFailure(s.ctx)
	}
	return s.channel.failure(s.ctx, s.ClientStream.RecvMsg(response))
}
