package suffixd

import (
	"context"
	"errors"

	"google.golang.org/grpc"

	pb "github.com/suffixd/suffixd/client/go/suffixdv1"
)

// writeCall is a write that can span several calls. Each new call first resends all the requests of
// the one before.
type writeCall struct {
	patience
	ctx    context.Context
	client *Client
	begin  *pb.WriteRequest_Begin
	sent   spool
	call   grpc.BidiStreamingClient[pb.WriteRequest, pb.WriteResponse]
}

func (w *writeCall) open() (err error) {
	if w.call, err = w.client.index.Write(w.ctx); err != nil {
		return err
	}
	if err := send(w.call, &pb.WriteRequest{Step: &pb.WriteRequest_Begin_{Begin: w.begin}}); err != nil {
		return err
	}
	return w.sent.replay(func(request *pb.WriteRequest) error { return send(w.call, request) })
}

// persist runs a step, and retries it on a new call whenever the call breaks.
func (w *writeCall) persist(step func() error) error {
	err := step()
	for err != nil {
		if err := w.wait(w.ctx, err); err != nil {
			return err
		}
		if err = w.open(); err == nil {
			err = step()
		}
	}
	w.progressed()
	return nil
}

func (w *writeCall) send(request *pb.WriteRequest) error {
	err := w.persist(func() error { return send(w.call, request) })
	if err != nil || w.timeout <= 0 {
		return err
	}
	return w.sent.add(request)
}

func (w *writeCall) commit(progress ProgressFunc) (result *WriteResult, err error) {
	err = w.persist(func() error {
		err := send(w.call, &pb.WriteRequest{Step: &pb.WriteRequest_Commit_{Commit: &pb.WriteRequest_Commit{}}})
		if err == nil {
			err = w.call.CloseSend()
		}
		if err == nil {
			result, err = outcome[WriteResult](w.call, progress)
		}
		return err
	})
	var failure *Error
	if errors.As(err, &failure) && (isBreak(err) || failure.refused || failure.Reason == ErrTimedOut || failure.Reason == ErrCancelled) {
		failure.Metadata = map[string]string{"request_id": w.begin.RequestId}
	}
	return result, err
}
