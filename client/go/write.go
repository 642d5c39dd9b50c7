package suffixd

import (
	"cmp"
	"context"
	"crypto/rand"
	"io"

	"google.golang.org/protobuf/proto"

	pb "github.com/suffixd/suffixd/client/go/suffixdv1"
)

// WriteOptions are the options of [Index.Write].
type WriteOptions struct {
	// Create, if not nil, makes the index if it does not exist. One that does must agree with it.
	Create *IndexSettings
	// ShardSize is the most symbols in a shard; 0 lets the server choose.
	ShardSize uint64
	// ExpectedVersion, if not nil, fails the commit unless the index is at this version.
	ExpectedVersion *uint64
	// RequestID makes the same write, within 24 hours, change nothing and get the first one's result.
	// If empty, one is generated.
	RequestID string
	// Progress is called with the progress of the commit.
	Progress ProgressFunc
}

// Put describes a document to write.
type Put struct {
	Name string
	// Source is where it came from, such as a file's absolute path.
	Source string
	// Metadata is one JSON object, or empty.
	Metadata string
	Mode     PutMode
	// Origin is how errors name its place in the input, such as "reads.fq:17".
	Origin string
	// WholeSource says that the source is a file and this is all of it.
	WholeSource bool
}

// Writer takes the changes of one write, on one goroutine. Its methods wait while the server is
// behind, and may report the refusal of an earlier change. After any failure the write is
// abandoned, even if the error is ignored.
type Writer struct {
	call         *writeCall
	pending      []*pb.Change
	pendingBytes int
	err          error
}

// Write calls fill once, and commits its changes if it returns nil: all or nothing.
//
// After a broken connection the write is sent again under its request id, so it is applied once.
// What fill gave is kept for that, past 16 MiB in a temporary file, so its sources are read only
// once. A client whose resume timeout is 0 keeps nothing. If the connection or the context ends for
// good during the commit, the write may have been applied or not, and the error's Metadata has the
// "request_id" with which to try again.
func (i *Index) Write(ctx context.Context, o WriteOptions, fill func(*Writer) error) (*WriteResult, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	call := &writeCall{ctx: ctx, client: i.client, patience: patience{timeout: i.client.resumeTimeout}}
	call.begin = &pb.WriteRequest_Begin{
		Index: i.name, Create: o.Create, ShardSize: o.ShardSize, ExpectedVersion: o.ExpectedVersion,
		RequestId: cmp.Or(o.RequestID, rand.Text()),
	}
	defer call.sent.close()
	if err := call.open(); err != nil {
		return nil, err
	}
	writer := &Writer{call: call}
	defer func() { writer.err = invalid(ErrInvalidRequest, "the write has ended; use a Writer only inside Write") }()
	if err := fill(writer); err != nil {
		return nil, err
	}
	if err := writer.flush(); err != nil {
		return nil, err
	}
	return call.commit(o.Progress)
}

// Add adds a document whose name the index must not hold.
func (w *Writer) Add(name, text string) error {
	return w.Put(Put{Name: name}, Text(text))
}

// Replace adds a document, or overwrites the one with its name.
func (w *Writer) Replace(name, text string) error {
	return w.Put(Put{Name: name, Mode: PutReplace}, Text(text))
}

// Put writes a document of any length. Its tokens may be changed when this returns.
func (w *Writer) Put(put Put, content Symbols) error {
	return content.sendChunks(w.chunks(put))
}

// PutReader writes a document from a reader, in constant memory.
func (w *Writer) PutReader(put Put, content io.Reader) error {
	if w.err == nil {
		w.err = sendChunksOf(content, w.chunks(put))
	}
	return w.err
}

// Delete deletes a document that the index must hold. Older versions keep it.
func (w *Writer) Delete(name string) error {
	return w.append(&pb.Change{Kind: &pb.Change_Delete{Delete: &pb.Delete{Name: name}}})
}

// DeleteIfExists deletes a document if the index holds it.
func (w *Writer) DeleteIfExists(name string) error {
	return w.append(&pb.Change{Kind: &pb.Change_Delete{Delete: &pb.Delete{Name: name, MissingOk: true}}})
}

// DeleteWhere deletes the documents that pass a filter at the commit, unless this write names them.
// The filter must have a condition or a glob, and may be changed when this returns. A write takes up
// to 100 filters. A key of Where with no values is refused, since ignoring it would delete more.
func (w *Writer) DeleteWhere(filter Filter) error {
	for key, values := range filter.Where {
		if len(values) == 0 && w.err == nil {
			w.err = invalid(ErrInvalidRequest, "the filter has no value for %q", key)
		}
	}
	message := cmp.Or(proto.CloneOf(filter.message()), &pb.Filter{})
	return w.append(&pb.Change{Kind: &pb.Change_DeleteWhere{DeleteWhere: message}})
}

// Sweep deletes the documents that match source and name, unless this write names them. Both may
// also be a folder that contains the documents. An empty name matches all. The documents of spared
// sources stay.
func (w *Writer) Sweep(source, name string, spared ...string) error {
	return w.append(&pb.Change{Kind: &pb.Change_Sweep{Sweep: &pb.Sweep{Source: source, Name: name, Spared: spared}}})
}

// Remember stores a folder's record, or replaces the one with its path. This alone makes no version.
// The record may be changed when this returns.
func (w *Writer) Remember(folder *Folder) error {
	return w.append(&pb.Change{Kind: &pb.Change_Remember{Remember: proto.CloneOf(folder)}})
}

// Forget removes a folder's record, if there is one. Its documents stay.
func (w *Writer) Forget(path string) error {
	return w.append(&pb.Change{Kind: &pb.Change_Forget{Forget: &pb.Forget{Path: path}}})
}

func (w *Writer) chunks(p Put) chunkSink {
	return func(chunk *pb.Symbols, first, _ bool) error {
		if !first {
			return w.append(&pb.Change{Kind: &pb.Change_More{More: chunk}})
		}
		return w.append(&pb.Change{Kind: &pb.Change_Put{Put: &pb.Put{
			Name: p.Name, Source: p.Source, Metadata: p.Metadata, Content: chunk,
			Mode: p.Mode, Origin: p.Origin, WholeSource: p.WholeSource,
		}}})
	}
}

func (w *Writer) append(change *pb.Change) error {
	if w.err != nil {
		return w.err
	}
	w.pending = append(w.pending, change)
	if w.pendingBytes += sizeInList(change); w.pendingBytes >= chunkBytes {
		return w.flush()
	}
	return nil
}

func (w *Writer) flush() error {
	if w.err == nil && len(w.pending) > 0 {
		changes := &pb.WriteRequest_Changes{Changes: w.pending}
		w.err = w.call.send(&pb.WriteRequest{Step: &pb.WriteRequest_Changes_{Changes: changes}})
		w.pending, w.pendingBytes = nil, 0
	}
	return w.err
}
