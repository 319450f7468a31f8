package matrixfile

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/depotplan/depotplan/internal/importer"
)

// Source is a file as it was read.
type Source struct {
	FileName string
	*importer.Matrix
}

// Read gives an [importer.Error] for a file that holds no matrix.
func Read(name string, r io.Reader, options importer.MatrixOptions) (*Source, error) {
	matrix, err := importer.ReadMatrix(name, r, options)
	if err != nil {
		return nil, err
	}
	source := &Source{name, matrix}
	for _, label := range matrix.Names {
		if !utf8.ValidString(label) || strings.ContainsRune(label, 0) {
			return nil, source.refuse("the label %q is not text; save the file as UTF-8", label)
		}
	}
	return source, nil
}

func (s *Source) refuse(format string, args ...any) error {
	return &importer.Error{File: s.FileName, Faults: []importer.Fault{{Cause: fmt.Sprintf(format, args...)}}}
}
