package suffixd

import (
	"context"
	"io"
	"time"

	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/suffixd/suffixd/client/go/suffixdv1"
)

// Index is a [View] with the calls that change an index, which need a name without a version.
type Index struct {
	View
}

// Create makes the index, empty and at version 0. The settings may be nil.
func (i *Index) Create(ctx context.Context, settings *IndexSettings) (*IndexInfo, error) {
	response, err := i.client.index.CreateIndex(ctx, &pb.CreateIndexRequest{Index: i.name, Settings: settings})
	return response.GetIndex(), err
}

// Delete deletes the index with all its versions. If it has tags, it fails with [ErrTagInTheWay].
func (i *Index) Delete(ctx context.Context) error {
	_, err := i.client.index.DeleteIndex(ctx, &pb.DeleteIndexRequest{Index: i.name})
	return err
}

// ForceDelete is [Index.Delete], also for an index that has tags.
func (i *Index) ForceDelete(ctx context.Context) error {
	_, err := i.client.index.DeleteIndex(ctx, &pb.DeleteIndexRequest{Index: i.name, Force: true})
	return err
}

// Folders lists the folders that the index remembers, in order of path.
func (i *Index) Folders(ctx context.Context) *Stream[*Folder] {
	return listing(ctx, i.client.index.ListFolders, &pb.ListFoldersRequest{Index: i.name}, (*pb.ListFoldersResponse).GetFolders)
}

// Versions lists the kept versions, oldest first.
func (i *Index) Versions(ctx context.Context) *Stream[*VersionInfo] {
	return listing(ctx, i.client.index.ListVersions, &pb.ListVersionsRequest{Index: i.name}, (*pb.ListVersionsResponse).GetVersions)
}

// SetTag gives the version a tag, which protects it from pruning. If another version has the tag,
// the tag moves.
func (v *View) SetTag(ctx context.Context, tag string) (*VersionInfo, error) {
	tagged, err := v.MoveTag(ctx, tag)
	return tagged.GetVersion(), err
}

// MoveTag is [View.SetTag], but also returns the version that had the tag before, if any.
func (v *View) MoveTag(ctx context.Context, tag string) (*Tagged, error) {
	return v.client.index.SetTag(ctx, &pb.SetTagRequest{Index: v.name, Tag: tag})
}

// DeleteTag removes a tag, and returns the version that had it.
func (i *Index) DeleteTag(ctx context.Context, tag string) (uint64, error) {
	response, err := i.client.index.DeleteTag(ctx, &pb.DeleteTagRequest{Index: i.name, Tag: tag})
	return response.GetVersion(), err
}

// RestoreOptions are the options of [View.Restore].
type RestoreOptions struct {
	// ExpectedVersion is as in [WriteOptions].
	ExpectedVersion *uint64
}

// Restore publishes the version's documents as the newest version.
func (v *View) Restore(ctx context.Context, o RestoreOptions) (*VersionInfo, error) {
	response, err := v.client.index.Restore(ctx, &pb.RestoreRequest{Index: v.name, ExpectedVersion: o.ExpectedVersion})
	return response.GetVersion(), err
}

// MergeOptions are the options of [Index.Merge].
type MergeOptions struct {
	// ShardSize is the most symbols in a merged shard; 0 lets the server choose.
	ShardSize uint64
	Progress  ProgressFunc
}

// Merge rewrites the index into the fewest shards, and returns its newest version.
func (i *Index) Merge(ctx context.Context, o MergeOptions) (*VersionInfo, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	call, err := i.client.index.Merge(ctx, &pb.MergeRequest{Index: i.name, ShardSize: o.ShardSize})
	if err != nil {
		return nil, err
	}
	return outcome[VersionInfo](call, o.Progress)
}

// Retention tells which versions are kept. The empty index name stands for the default of all indexes.
func (i *Index) Retention(ctx context.Context) (*Retention, error) {
	response, err := i.client.index.GetRetention(ctx, &pb.GetRetentionRequest{Index: i.name})
	return response.GetRetention(), err
}

// RetentionChange is a change to a [Retention]. A nil field leaves its value as it is.
type RetentionChange struct {
	KeepWrites *uint64
	KeepFor    *time.Duration
	// Reset first forgets the stored values.
	Reset bool
}

// SetRetention stores which versions are kept, and returns the resulting retention. The empty index
// name stands for the default of all indexes.
func (i *Index) SetRetention(ctx context.Context, change RetentionChange) (*Retention, error) {
	response, err := i.client.index.SetRetention(ctx, &pb.SetRetentionRequest{
		Index: i.name, KeepWrites: change.KeepWrites, KeepFor: duration(change.KeepFor), Reset_: change.Reset,
	})
	return response.GetRetention(), err
}

func duration(given *time.Duration) *durationpb.Duration {
	if given == nil {
		return nil
	}
	return durationpb.New(*given)
}

// PruneOptions says what to keep beside the newest version and tagged ones. A nil field takes the
// index's retention, which a prune does not change.
type PruneOptions struct {
	// KeepWrites keeps this many of the newest writes.
	KeepWrites *uint64
	// KeepFor keeps the versions that were superseded or read within this time.
	KeepFor *time.Duration
}

// Prune removes the versions that are not to be kept.
func (i *Index) Prune(ctx context.Context, o PruneOptions) (*PruneResult, error) {
	return i.client.index.Prune(ctx, &pb.PruneRequest{Index: i.name, KeepWrites: o.KeepWrites, KeepFor: duration(o.KeepFor)})
}

// PurgeOptions are the options of [Index.Purge].
type PurgeOptions struct {
	// Force also removes tagged versions, with their tags.
	Force bool
	// MissingOK continues even if one of the names is in no file.
	MissingOK bool
	Progress  ProgressFunc
}

// Purge deletes documents for good, with every version whose files hold them.
func (i *Index) Purge(ctx context.Context, documents []string, o PurgeOptions) (*PurgeResult, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	call, err := i.client.index.Purge(ctx, &pb.PurgeRequest{Index: i.name, Documents: documents, Force: o.Force, MissingOk: o.MissingOK})
	if err != nil {
		return nil, err
	}
	return outcome[PurgeResult](call, o.Progress)
}

// VerifyOptions are the options of [View.Verify].
type VerifyOptions struct {
	// Deep also builds each shard again from its own text, and compares.
	Deep bool
	// OnDamage is called for each damaged file.
	OnDamage func(*Damage)
	Progress ProgressFunc
}

// Verify checks the files of the version, or of all kept versions if the view names none. If any
// is damaged, it fails with [ErrDamagedFile].
func (v *View) Verify(ctx context.Context, o VerifyOptions) (result *VerifyResult, err error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	call, err := v.client.index.Verify(ctx, &pb.VerifyRequest{Index: v.name, Deep: o.Deep})
	if err != nil {
		return nil, err
	}
	err = readAll(call, func(response *pb.VerifyResponse) (bool, error) {
		o.Progress.tell(response.GetProgress())
		if damage := response.GetDamage(); damage != nil && o.OnDamage != nil {
			o.OnDamage(damage)
		}
		result = response.GetResult()
		return result != nil, nil
	})
	return result, err
}

// ExportArchive writes the version as one archive, and returns its number. Progress counts bytes.
func (v *View) ExportArchive(ctx context.Context, archive io.Writer, progress ProgressFunc) (version uint64, err error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	call, err := v.client.index.Export(ctx, &pb.ExportRequest{Index: v.name})
	if err != nil {
		return 0, err
	}
	var written pb.Progress
	err = readAll(call, func(response *pb.ExportResponse) (bool, error) {
		if _, err := archive.Write(response.Data); err != nil {
			return false, err
		}
		version, written.Total = response.Version, response.Bytes
		written.Done += uint64(len(response.Data))
		progress.tell(&written)
		return written.Done >= written.Total, nil
	})
	return version, err
}

// ImportOptions are the options of [Index.ImportArchive].
type ImportOptions struct {
	// Trusted leaves out the deep check, which takes as long as building the index.
	Trusted bool
	// Replicas is the number of replicas of the new index in a cluster. 0 keeps the archive's number.
	Replicas uint32
	Progress ProgressFunc
}

// ImportArchive makes the index, which must not exist, of an archive.
func (i *Index) ImportArchive(ctx context.Context, archive io.Reader, o ImportOptions) (*IndexInfo, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	call, err := i.client.index.Import(ctx)
	if err != nil {
		return nil, err
	}
	begin := &pb.ImportRequest_Begin{Index: i.name, Trusted: o.Trusted, Replicas: o.Replicas}
	err = send(call, &pb.ImportRequest{Step: &pb.ImportRequest_Begin_{Begin: begin}})
	if err == nil {
		err = sendChunksOf(archive, func(chunk *pb.Symbols, _, _ bool) error {
			return send(call, &pb.ImportRequest{Step: &pb.ImportRequest_Data{Data: chunk.GetData()}})
		})
	}
	if err == nil {
		err = call.CloseSend()
	}
	if err != nil {
		return nil, err
	}
	return outcome[IndexInfo](call, o.Progress)
}
