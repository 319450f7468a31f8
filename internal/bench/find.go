package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Instance is a benchmark file. Its set is the name of its folder.
type Instance struct {
	Path, Set, File string
	// BestKnown is the zero value if the file is not listed.
	BestKnown BestKnown
}

func (i Instance) label() string { return i.Set + "/" + i.File }

// Find lists the instances at paths, each once. A path is an instance, a folder
// of them, or a folder of such folders. Of a folder it takes the first file by
// name and every nth after it.
func Find(paths []string, every int) ([]Instance, error) {
	var instances []Instance
	seen := map[string]bool{}
	tables := map[string]map[string]BestKnown{}
	for _, path := range paths {
		files, err := filesAt(path, max(every, 1))
		if err != nil {
			return nil, err
		}
		for _, file := range files {
			absolute, err := filepath.Abs(file)
			if err != nil {
				return nil, err
			}
			if seen[absolute] {
				continue
			}
			seen[absolute] = true
			folder, name := filepath.Dir(absolute), filepath.Base(absolute)
			if tables[folder] == nil {
				if tables[folder], err = bestKnownFor(folder); err != nil {
					return nil, err
				}
			}
			instances = append(instances, Instance{Path: file, Set: filepath.Base(folder), File: name, BestKnown: tables[folder][name]})
		}
	}
	return instances, nil
}

func filesAt(path string, every int) ([]string, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.IsDir() {
		return []string{path}, nil
	}
	files, folders, err := readFolder(path, every)
	if err != nil || len(files) > 0 {
		return files, err
	}
	for _, folder := range folders {
		inner, _, err := readFolder(folder, every)
		if err != nil {
			return nil, err
		}
		files = append(files, inner...)
	}
	if len(files) == 0 {
		return nil, fmt.Errorf("%s holds no .dat or .json instances, and neither do its folders", path)
	}
	return files, nil
}

func readFolder(path string, every int) (files, folders []string, err error) {
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, nil, err
	}
	count := 0
	for _, entry := range entries {
		switch name := entry.Name(); {
		case strings.HasPrefix(name, "."):
		case entry.IsDir():
			folders = append(folders, filepath.Join(path, name))
		case slices.Contains([]string{".dat", ".json"}, strings.ToLower(filepath.Ext(name))):
			if count%every == 0 {
				files = append(files, filepath.Join(path, name))
			}
			count++
		}
	}
	return files, folders, nil
}
