package suffixd

import (
	"os"
	"strconv"
	"strings"
	"testing"

	"google.golang.org/grpc/status"

	pb "github.com/suffixd/suffixd/client/go/suffixdv1"
)

func TestEveryReasonHasAConstant(t *testing.T) {
	source, err := os.ReadFile("reasons.go")
	ok(t, err)
	for name := range pb.ErrorReason_value {
		if !strings.Contains(string(source), strconv.Quote(strings.TrimPrefix(name, "ERROR_REASON_"))) {
			t.Errorf("reasons.go lacks %s", name)
		}
	}
}

func TestBadAddressesAreRefused(t *testing.T) {
	for _, address := range []string{"", "http://127.0.0.1:7979", "127.0.0.1:65536", "127.0.0.1:"} {
		_, err := Connect(address)
		failsWith(t, err, ErrInvalidRequest)
	}
}

func TestBadRequestsHaveTheirReasons(t *testing.T) {
	index := newIndex(t, "a")
	_, err := index.Count(t.Context(), Exact(strings.Repeat("a", maxRequestBytes)))
	failsWith(t, err, ErrLimitExceeded)
	_, err = index.Count(t.Context(), Exact())
	failsWith(t, err, ErrInvalidRequest)
	_, err = index.Read(t.Context(), Range{Document: "\xff"})
	failsWith(t, err, ErrInvalidRequest)
	_, err = index.Documents(t.Context(), DocumentsOptions{Window: Window{After: "nonsense"}}).Collect()
	failsWith(t, err, ErrInvalidCursor)
	_, err = index.At(9).Info(t.Context())
	failsWith(t, err, ErrVersionNotFound)
	prints(t, status.Code(err), "NotFound")
}
