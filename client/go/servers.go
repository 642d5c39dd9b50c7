package suffixd

import (
	"context"
	"errors"
	"net"
	"regexp"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/backoff"
	"google.golang.org/grpc/connectivity"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/keepalive"
)

const (
	connectTimeout = 5 * time.Second
	// ping finds a peer that vanished. Proxies may drop clients that ping more often.
	ping = 6 * time.Minute
	// With several addresses, the client fails over from a hung node after twice pingOfSeveral.
	pingOfSeveral = 10 * time.Second
)

var addressForm = regexp.MustCompile(`^(?:([\w.-]+)|\[([0-9A-Fa-f:.]+)\])(?::(\d+))?$`)

// servers are the connections of a client. Calls use the same one until it is unavailable or a call
// times out.
type servers struct {
	conns   []*grpc.ClientConn
	current atomic.Int32
}

// dial takes addresses between commas.
func dial(addresses string, options []grpc.DialOption) (*servers, error) {
	pings := keepalive.ClientParameters{Time: ping}
	if strings.Contains(addresses, ",") {
		pings = keepalive.ClientParameters{Time: pingOfSeveral, Timeout: pingOfSeveral}
	}
	options = append([]grpc.DialOption{
		grpc.WithTransportCredentials(insecure.NewCredentials()),
		grpc.WithDisableServiceConfig(),
		grpc.WithConnectParams(grpc.ConnectParams{
			Backoff:           backoff.Config{BaseDelay: firstPause, Multiplier: 2, Jitter: 0.2, MaxDelay: longestPause},
			MinConnectTimeout: connectTimeout,
		}),
		grpc.WithKeepaliveParams(pings),
	}, options...)
	made := &servers{}
	for _, address := range strings.Split(addresses, ",") {
		conn, err := dialOne(strings.TrimSpace(address), options)
		if err != nil {
			_ = made.close()
			return nil, err
		}
		made.conns = append(made.conns, conn)
	}
	return made, nil
}

func dialOne(address string, options []grpc.DialOption) (*grpc.ClientConn, error) {
	parts := addressForm.FindStringSubmatch(address)
	if parts != nil && parts[3] == "" {
		parts[3] = "7979"
	}
	if parts == nil || !isPort(parts[3]) {
		return nil, invalid(ErrInvalidRequest, "%q is not an address; give HOST:PORT, such as 127.0.0.1:7979", address)
	}
	address = net.JoinHostPort(parts[1]+parts[2], parts[3])
	conn, err := grpc.NewClient("dns:///"+address, options...)
	if err != nil {
		return nil, invalid(ErrInvalidRequest, "cannot make a client of %s: %v", address, err)
	}
	return conn, nil
}

func isPort(digits string) bool {
	_, err := strconv.ParseUint(digits, 10, 16)
	return err == nil
}

// choose returns a channel that is connected, or else one on which a call fails with the cause.
func (s *servers) choose(ctx context.Context) channel {
	first := int(s.current.Load())
	for tried := 0; len(s.conns) > 1 && tried < len(s.conns); tried++ {
		at := (first + tried) % len(s.conns)
		leave := func() { s.current.CompareAndSwap(int32(at), int32((at+1)%len(s.conns))) }
		if connects(ctx, s.conns[at]) {
			return channel{s.conns[at], leave}
		}
		leave()
		if ctx.Err() != nil {
			break
		}
	}
	return channel{conn: s.conns[first]}
}

func connects(ctx context.Context, conn *grpc.ClientConn) bool {
	for {
		state := conn.GetState()
		if state == connectivity.Idle {
			conn.Connect()
		} else if state != connectivity.Connecting {
			return state == connectivity.Ready
		}
		if !conn.WaitForStateChange(ctx, state) {
			return false
		}
	}
}

func (s *servers) Invoke(ctx context.Context, method string, request, response any, options ...grpc.CallOption) error {
	return s.choose(ctx).Invoke(ctx, method, request, response, options...)
}

func (s *servers) NewStream(ctx context.Context, desc *grpc.StreamDesc, method string, options ...grpc.CallOption) (grpc.ClientStream, error) {
	return s.choose(ctx).NewStream(ctx, desc, method, options...)
}

func (s *servers) close() error {
	var failures []error
	for _, conn := range s.conns {
		failures = append(failures, conn.Close())
	}
	return errors.Join(failures...)
}
