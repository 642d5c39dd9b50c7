package main

import suffixd "github.com/suffixd/suffixd/client/go"

func (s *step) analysisCalls() map[string]func() (object, error) {
	common := suffixd.AnalysisOptions{Limit: s.Options.Limit}
	var minLength uint32
	if s.MinLength != nil {
		minLength = *s.MinLength
	}
	return map[string]func() (object, error){
		"Repeats": func() (object, error) {
			options := suffixd.RepeatsOptions{AnalysisOptions: common, Kind: choice[suffixd.RepeatKind]("REPEAT_KIND_", s.Kind), MinLength: minLength}
			return results(s, s.view.Repeats(s.ctx, options).All(), func(r suffixd.Repeat) object {
				return object{"string": shown(r.String), "length": r.Length, "count": r.Count, "occurrences": r.Occurrences}
			})
		},
		"SharedMatches": func() (object, error) {
			options := suffixd.SharedMatchesOptions{AnalysisOptions: common, Unique: s.Unique, MinLength: minLength}
			return results(s, s.view.SharedMatches(s.ctx, options).All(), func(m suffixd.SharedMatch) object {
				return object{"string": shown(m.String), "length": m.Length, "occurrences": m.Occurrences}
			})
		},
		"Duplicates": func() (object, error) {
			options := suffixd.DuplicatesOptions{AnalysisOptions: common, MinLength: minLength, KeepFirst: s.KeepFirst}
			return results(s, s.view.Duplicates(s.ctx, options).All(), func(d *suffixd.Duplicate) object {
				return object{"document": d.Document, "start": d.Start, "end": d.End}
			})
		},
		"UniqueSubstrings": func() (object, error) {
			options := suffixd.UniqueSubstringsOptions{AnalysisOptions: common}
			return results(s, s.view.UniqueSubstrings(s.ctx, options).All(), func(u suffixd.UniqueSubstring) object {
				return object{"string": shown(u.String), "occurrence": u.Occurrence}
			})
		},
		"Factorize": func() (object, error) {
			return results(s, s.view.Factorize(s.ctx, s.Document, common).All(), func(f *suffixd.Factor) object {
				return object{"start": f.Start, "length": f.Length, "source": f.Source, "new": f.Source == nil}
			})
		},
		"Mine": func() (object, error) {
			mined := s.view.Mine(s.ctx, suffixd.MineOptions{
				AnalysisOptions: common, By: s.By, Min: s.Min, Max: s.Max, Emerging: s.Emerging, ChiSquare: s.ChiSquare, Expand: s.Expand,
			})
			answer, err := results(s, mined.All(), func(m suffixd.Mined) object {
				return object{"string": shown(m.String), "frequencies": m.Frequencies}
			})
			answer["groups"] = mined.Groups()
			return answer, err
		},
	}
}
