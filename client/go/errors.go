package suffixd

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

const errorDomain = "suffixd.dev"

// gRPC reports a refused TLS handshake only in the error's text. A connection that just closes
// during the handshake does not count as refused.
var refusedHandshake = regexp.MustCompile(`(handshake failed|server preface): (remote error: )?(tls|x509|credentials): `)

// Error is a failed call. [errors.Is] matches it with its [Reason], and with the context's error
// and cause if the context ended it.
type Error struct {
	Code   codes.Code
	Reason Reason
	// Message has the cause and the remedy.
	Message string
	// Metadata has the details that errors.proto lists for some reasons.
	Metadata map[string]string

	causes []error
	// refused means that one side refused the other's TLS, so that trying again would not help.
	refused bool
}

// Error returns the message.
func (e *Error) Error() string { return "suffixd: " + e.Message }

// Unwrap returns the reason, and any errors of the context.
func (e *Error) Unwrap() []error { return append([]error{e.Reason}, e.causes...) }

// GRPCStatus lets [status.Code] read the error.
func (e *Error) GRPCStatus() *status.Status { return status.New(e.Code, e.Message) }

func invalid(reason Reason, format string, arguments ...any) error {
	return &Error{Code: codes.InvalidArgument, Reason: reason, Message: fmt.Sprintf(format, arguments...)}
}

func protocolFailure(fault string) error {
	return &Error{Code: codes.Internal, Reason: ErrInternal, Message: "the server broke the protocol: " + fault}
}

func timedOut(causes ...error) error {
	return &Error{
		Code: codes.DeadlineExceeded, Reason: ErrTimedOut, Message: "the call passed its deadline; allow more time",
		causes: append(causes, context.DeadlineExceeded),
	}
}

// contextFailure returns the error of a call whose context is done.
func contextFailure(ctx context.Context) error {
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return timedOut(context.Cause(ctx))
	}
	return &Error{
		Code: codes.Canceled, Reason: ErrCancelled, Message: "the call was cancelled",
		causes: []error{context.Canceled, context.Cause(ctx)},
	}
}

// callFailure translates an error of gRPC.
func callFailure(ctx context.Context, err error, server string) error {
	if ctx.Err() != nil {
		return contextFailure(ctx)
	}
	failed := status.Convert(err)
	code, message := failed.Code(), failed.Message()
	for _, detail := range failed.Details() {
		if info, ok := detail.(*errdetails.ErrorInfo); ok && info.Domain == errorDomain {
			return &Error{Code: code, Reason: Reason(info.Reason), Message: message, Metadata: info.Metadata}
		}
	}
	reason := ErrUnspecified
	// A server that stops resets its streams, and gRPC reports that as a cancellation.
	reset := code == codes.Canceled && strings.Contains(message, "RST_STREAM")
	switch {
	case code == codes.DeadlineExceeded:
		return timedOut()
	case code == codes.Internal && strings.Contains(message, "marshaling: ") && strings.Contains(message, "invalid UTF-8"):
		return invalid(ErrInvalidRequest, "a name, source, filter or metadata is not valid UTF-8; only Symbols hold any bytes")
	case code == codes.Unavailable && refusedHandshake.MatchString(message):
		message = fmt.Sprintf("TLS with %s failed (%s); check that the server uses TLS, the CA, the host's name and the client certificate", server, message)
		return &Error{Code: code, Reason: ErrUnreachable, Message: message, refused: true}
	case code == codes.ResourceExhausted && strings.Contains(message, "exceeds maximum size"):
		reason = ErrLimitExceeded
		message = fmt.Sprintf("a request is too large for %s (%s); send less at once, or raise the server's --max-message", server, message)
	case code == codes.Unavailable || reset:
		code, reason = codes.Unavailable, ErrUnreachable
		message = fmt.Sprintf("cannot reach %s (%s); check the address, that 'suffixd serve' runs there, and whether it needs TLS or a client certificate", server, message)
	case code == codes.Canceled:
		reason, message = ErrCancelled, "the call was cancelled: "+message
	case code == codes.Unimplemented:
		message = fmt.Sprintf("%s does not have this call (%s); check that it is a suffixd server, and not an older one", server, message)
	default:
		message = fmt.Sprintf("the call to %s failed with %s: %s", server, code, message)
	}
	return &Error{Code: code, Reason: reason, Message: message}
}
