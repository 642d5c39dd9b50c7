package suffixd

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	pb "github.com/suffixd/suffixd/client/go/suffixdv1"
)

func isResult(message any) bool {
	response, isWrite := message.(*pb.WriteResponse)
	return isWrite && response.GetResult() != nil
}

func TestAWriteFromAReaderIsAppliedOnceWhenItsAnswerIsLost(t *testing.T) {
	answers := 0
	index := breaking(t, newIndex(t, "x"), func(message any) bool {
		if isResult(message) {
			answers++
		}
		return isResult(message) && answers == 1
	})
	text := strings.Repeat("é.", chunkBytes/2)
	source := strings.NewReader(text)
	result, err := index.Write(t.Context(), WriteOptions{}, func(w *Writer) error { return w.PutReader(Put{Name: "long"}, source) })
	ok(t, err)
	prints(t, []any{answers, result.Version, result.Added}, "[2 2 1]")
	stored, err := index.Read(t.Context(), Range{Document: "long"})
	ok(t, err)
	prints(t, stored, text)
}

func TestAWriteThatGivesUpNamesItsRequestID(t *testing.T) {
	index := newIndex(t, "x")
	add := func(w *Writer) error { return w.Add("new", "y") }
	_, err := breaking(t, index, isResult).client.WithResumeTimeout(0).Index(index.Name()).Write(t.Context(), WriteOptions{}, add)
	failsWith(t, err, ErrUnreachable)
	failure, _ := errors.AsType[*Error](err)
	result, err := index.Write(t.Context(), WriteOptions{RequestID: failure.Metadata["request_id"]}, add)
	ok(t, err)
	prints(t, []any{result.Version, result.Added}, "[2 1]")
}

func TestAnIgnoredReadErrorStillAbandonsTheWrite(t *testing.T) {
	index := newIndex(t, "x")
	_, err := index.Write(t.Context(), WriteOptions{}, func(w *Writer) error {
		cutOff := io.MultiReader(strings.NewReader(strings.Repeat("a", chunkBytes+1)), iotest.ErrReader(io.ErrUnexpectedEOF))
		_ = w.PutReader(Put{Name: "cut"}, cutOff)
		return nil
	})
	failsWith(t, err, io.ErrUnexpectedEOF)
	_, err = index.Read(t.Context(), Range{Document: "cut"})
	failsWith(t, err, ErrDocumentNotFound)
}

func TestTheSpoolReplaysPastItsMemoryAndLeavesNoFile(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	var kept spool
	var want []string
	for i := range 40 {
		want = append(want, fmt.Sprint(i))
		begin := &pb.WriteRequest_Begin{Index: want[i], RequestId: strings.Repeat("x", 1<<20)}
		ok(t, kept.add(&pb.WriteRequest{Step: &pb.WriteRequest_Begin_{Begin: begin}}))
		if i%13 == 0 {
			var got []string
			ok(t, kept.replay(func(request *pb.WriteRequest) error {
				got = append(got, request.GetBegin().Index)
				return nil
			}))
			prints(t, got, fmt.Sprint(want))
		}
	}
	prints(t, kept.latest.Len() <= spoolMemoryBytes, "true")
	kept.close()
	left, err := os.ReadDir(folder)
	ok(t, err)
	prints(t, left, "[]")
}

func TestDeleteWhereRefusesAKeyWithNoValues(t *testing.T) {
	index := newIndex(t, "banana")
	_, err := index.Write(t.Context(), WriteOptions{}, func(w *Writer) error {
		_ = w.DeleteWhere(Filter{Include: []string{"*"}, Where: map[string][]string{"lang": nil}})
		return nil
	})
	failsWith(t, err, ErrInvalidRequest)
}
