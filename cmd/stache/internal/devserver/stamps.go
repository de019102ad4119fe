package devserver

import "os"

// stamps say how some files were when they were first looked at. Comparing
// them tells which changes matter, whatever steps an editor takes to save.
type stamps map[string]stamp

// A stamp is zero for a missing file.
type stamp struct{ size, modified int64 }

func stampOf(path string) stamp {
	info, err := os.Stat(path)
	if err != nil || info.IsDir() {
		return stamp{}
	}
	return stamp{info.Size(), info.ModTime().UnixNano()}
}

func (s stamps) add(path string) {
	if _, ok := s[path]; !ok {
		s[path] = stampOf(path)
	}
}

// stale reports whether any of the files has changed, come or gone.
func (s stamps) stale() bool {
	for path, was := range s {
		if stampOf(path) != was {
			return true
		}
	}
	return false
}
