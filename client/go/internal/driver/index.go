package main

import (
	"errors"
	"os"
	"time"

	suffixd "github.com/suffixd/suffixd/client/go"
)

type settings struct {
	Alphabet, Layout, Text, Search string
	TreeSampling                   uint32 `json:"tree_sampling"`
}

func (s *settings) sdk() *suffixd.IndexSettings {
	if s == nil {
		return nil
	}
	return &suffixd.IndexSettings{
		Alphabet: choice[suffixd.Alphabet]("ALPHABET_", s.Alphabet), Layout: choice[suffixd.Layout]("LAYOUT_", s.Layout),
		Text:   choice[suffixd.StoredText]("STORED_TEXT_", s.Text),
		Search: choice[suffixd.SearchMethod]("SEARCH_METHOD_", s.Search), TreeSampling: s.TreeSampling,
	}
}

type change struct {
	Put *struct {
		Name, Source, Metadata, Mode string
		Content                      symbols
	}
	DeleteWhere *filter `json:"delete_where"`
	Remember    *suffixd.Folder
	Forget      *struct{ Path string }
	Delete      struct {
		Name      string
		MissingOK bool `json:"missing_ok"`
	}
}

func (c change) apply(w *suffixd.Writer) error {
	switch put := c.Put; {
	case put != nil:
		mode := choice[suffixd.PutMode]("PUT_MODE_", put.Mode)
		return w.Put(suffixd.Put{Name: put.Name, Source: put.Source, Metadata: put.Metadata, Mode: mode}, put.Content.Symbols)
	case c.DeleteWhere != nil:
		return w.DeleteWhere(c.DeleteWhere.sdk())
	case c.Remember != nil:
		return w.Remember(c.Remember)
	case c.Forget != nil:
		return w.Forget(c.Forget.Path)
	case c.Delete.MissingOK:
		return w.DeleteIfExists(c.Delete.Name)
	default:
		return w.Delete(c.Delete.Name)
	}
}

func describeFolder(f *suffixd.Folder) object {
	return object{"path": f.Path, "prefix": f.Prefix, "format": f.Format, "options": f.Options, "metadata": f.Metadata}
}

func describeVersion(v *suffixd.VersionInfo) object {
	return object{"version": v.GetVersion(), "documents": v.GetDocuments(), "symbols": v.GetSymbols(), "shards": v.GetShards(), "tags": v.GetTags()}
}

func describeIndex(info *suffixd.IndexInfo) object {
	answer := describeVersion(info.GetVersion())
	answer["name"] = info.GetName()
	answer["alphabet"] = word("ALPHABET_", info.GetSettings().GetAlphabet())
	answer["layout"] = word("LAYOUT_", info.GetSettings().GetLayout())
	answer["text"] = word("STORED_TEXT_", info.GetSettings().GetText())
	answer["search"] = word("SEARCH_METHOD_", info.GetSettings().GetSearch())
	answer["tree_sampling"] = info.GetSettings().GetTreeSampling()
	return answer
}

func retention(held *suffixd.Retention, err error) (object, error) {
	return object{"keep_writes": held.GetKeepWrites(), "keep_for": held.GetKeepFor().GetSeconds()}, err
}

func (s *step) keepFor() *time.Duration {
	if s.KeepFor == nil {
		return nil
	}
	return new(time.Duration(*s.KeepFor * float64(time.Second)))
}

func (s *step) indexCalls() map[string]func() (object, error) {
	version := func(v *suffixd.VersionInfo, err error) (object, error) { return describeVersion(v), err }
	index := func(info *suffixd.IndexInfo, err error) (object, error) { return describeIndex(info), err }
	return map[string]func() (object, error){
		"CreateIndex": func() (object, error) { return index(s.index.Create(s.ctx, s.Settings.sdk())) },
		"ListIndexes": func() (object, error) { return results(s, s.client.Indexes(s.ctx).All(), describeIndex) },
		"DescribeCluster": func() (object, error) {
			cluster, err := s.client.Cluster(s.ctx)
			return object{"results": cluster.GetNodes(), "shard_list": cluster.GetShards()}, err
		},
		"DeleteIndex": func() (object, error) {
			if s.Force {
				return object{}, s.index.ForceDelete(s.ctx)
			}
			return object{}, s.index.Delete(s.ctx)
		},
		"SetTag": func() (object, error) {
			tagged, err := s.view.MoveTag(s.ctx, s.Tag)
			return object{"version": tagged.GetVersion().GetVersion(), "previous_version": tagged.GetPreviousVersion()}, err
		},
		"GetRetention": func() (object, error) { return retention(s.index.Retention(s.ctx)) },
		"SetRetention": func() (object, error) {
			change := suffixd.RetentionChange{KeepWrites: s.KeepWrites, KeepFor: s.keepFor(), Reset: s.Reset}
			return retention(s.index.SetRetention(s.ctx, change))
		},
		"ListFolders":  func() (object, error) { return results(s, s.index.Folders(s.ctx).All(), describeFolder) },
		"ListVersions": func() (object, error) { return results(s, s.index.Versions(s.ctx).All(), describeVersion) },
		"Restore":      func() (object, error) { return version(s.view.Restore(s.ctx, suffixd.RestoreOptions{})) },
		"Merge":        func() (object, error) { return version(s.index.Merge(s.ctx, suffixd.MergeOptions{})) },
		"Write":        s.write,
		"GetIndex": func() (object, error) {
			details, err := s.view.Info(s.ctx)
			answer := describeIndex(details.GetIndex())
			answer["shard_list"] = details.GetShards()
			return answer, err
		},
		"Pin": func() (_ object, err error) {
			if s.pinned, err = s.view.Pin(s.ctx); err != nil {
				return nil, err
			}
			details, err := s.pinned.Info(s.ctx)
			return index(details.GetIndex(), err)
		},
		"DeleteTag": func() (object, error) {
			number, err := s.index.DeleteTag(s.ctx, s.Tag)
			return object{"version": number}, err
		},
		"Prune": func() (object, error) {
			result, err := s.index.Prune(s.ctx, suffixd.PruneOptions{KeepWrites: s.KeepWrites, KeepFor: s.keepFor()})
			return object{"versions": result.GetVersions()}, err
		},
		"Purge": func() (object, error) {
			result, err := s.index.Purge(s.ctx, s.Documents, suffixd.PurgeOptions{Force: s.Force})
			return object{"removed": result.GetRemoved(), "tags": result.GetTags(), "holders": result.GetHolders()}, err
		},
		"Verify": func() (object, error) {
			result, err := s.view.Verify(s.ctx, suffixd.VerifyOptions{Deep: s.Deep})
			return object{"files": result.GetFiles()}, err
		},
		"Export": func() (object, error) {
			file, err := os.Create(s.File)
			if err != nil {
				return nil, err
			}
			_, err = s.view.ExportArchive(s.ctx, file, nil)
			return object{}, errors.Join(err, file.Close())
		},
		"Import": func() (object, error) {
			file, err := os.Open(s.File)
			if err != nil {
				return nil, err
			}
			defer file.Close()
			return index(s.index.ImportArchive(s.ctx, file, suffixd.ImportOptions{}))
		},
	}
}

func (s *step) write() (object, error) {
	options := suffixd.WriteOptions{Create: s.Create.sdk(), ExpectedVersion: s.ExpectedVersion, RequestID: s.RequestID}
	r, err := s.index.Write(s.ctx, options, func(w *suffixd.Writer) error {
		for _, change := range s.Changes {
			if err := change.apply(w); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return object{"version": r.Version, "added": r.Added, "replaced": r.Replaced, "unchanged": r.Unchanged, "removed": r.Removed}, nil
}
