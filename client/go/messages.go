package suffixd

import pb "github.com/suffixd/suffixd/client/go/suffixdv1"

// Plain records are the generated messages, whose fields package suffixdv1 describes.
type (
	// Document is a document without its text. Results share it, so it must not be changed.
	Document = pb.Document
	// IndexSettings is what is fixed when an index is made.
	IndexSettings = pb.IndexSettings
	// IndexInfo is an index at one version.
	IndexInfo = pb.IndexInfo
	// IndexDetails is an [IndexInfo] with its bytes by shard and by structure.
	IndexDetails = pb.GetIndexResponse
	// ClusterInfo is a cluster as one node sees it. A single server has no nodes.
	ClusterInfo = pb.DescribeClusterResponse
	// VersionInfo is one version of an index.
	VersionInfo = pb.VersionInfo
	// Folder is how a folder was added to an index. The server stores it and does not interpret it.
	Folder = pb.Folder
	// WriteResult is what a write did.
	WriteResult = pb.WriteResult
	// Tagged has the version that has a tag now, and any other that had it until now.
	Tagged = pb.SetTagResponse
	// Retention says which versions are kept beside the newest and tagged ones.
	Retention = pb.Retention
	// PruneResult is what a prune removed.
	PruneResult = pb.PruneResponse
	// PurgeResult is what a purge did.
	PurgeResult = pb.PurgeResult
	// VerifyResult is what was checked.
	VerifyResult = pb.VerifyResult
	// Damage is a file that is damaged, cut short or missing.
	Damage = pb.Damage
	// Counts has the version that was read, and a count for each pattern.
	Counts = pb.CountResponse
	// Sample asks for Size results, from 1 to 100,000, drawn uniformly without replacement. The same
	// Seed gives the same sample of a version.
	Sample = pb.Sample
	// Group is the documents that have one value at a key. Its Value is nil for those that have none.
	Group = pb.Group
	// GroupCount is the occurrences of a pattern in a group. Its Pattern is a place in AllOf followed
	// by AnyOf.
	GroupCount = pb.GroupCount
	// Keys has up to 1,000 keys of an index's metadata, and whether there are others.
	Keys = pb.ListKeysResponse
	// NextSymbols is what follows a prefix, the most frequent first.
	NextSymbols = pb.NextSymbolsResponse
	// Extensions has the version that was read, and a length for each pair of positions.
	Extensions = pb.CommonExtensionsResponse
	// Site is where an analysis found a string.
	Site = pb.Site
	// Duplicate is a longest range that repeated windows cover.
	Duplicate = pb.Duplicate
	// Factor is a new symbol, or the longest string that also starts earlier in the document.
	Factor = pb.Factor
	// Emerging asks for the strings that set a group apart from all the others together.
	Emerging = pb.Emerging
)

// ProgressFunc receives the progress of long work, in symbols. It is called on the goroutine that
// waits for the work. It may be nil.
type ProgressFunc func(done, total uint64)

func (f ProgressFunc) tell(progress *pb.Progress) {
	if f != nil && progress != nil {
		f(progress.Done, progress.Total)
	}
}

// joinPages returns the first page, after join has added each later one to it.
func joinPages[R interface{ GetNextPage() string }](fetch func(page *string) (R, error), join func(whole, page R)) (R, error) {
	whole, err := fetch(new(""))
	for page := whole; err == nil && page.GetNextPage() != ""; {
		if page, err = fetch(new(page.GetNextPage())); err != nil {
			return page, err
		}
		join(whole, page)
	}
	return whole, err
}

func mapped[A, B any](items []A, convert func(A) B) []B {
	converted := make([]B, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}
