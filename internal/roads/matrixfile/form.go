package matrixfile

import (
	"errors"
	"fmt"
	"io"
	"mime"
	"mime/multipart"
	"net/http"

	"github.com/depotplan/depotplan/internal/importer"
	"github.com/depotplan/depotplan/internal/scenario"
)

// formMemory is how much of a form is held in memory. The rest waits on disk.
const formMemory = 8 << 20

// Form is a multipart request with the files "distances" and, if wanted, "durations".
type Form struct {
	*multipart.Form
	Distances, Durations File
	opened               []io.Closer
}

// IsForm says whether a request's content type is that of a [Form].
func IsForm(contentType string) bool {
	kind, _, _ := mime.ParseMediaType(contentType)
	return kind == "multipart/form-data"
}

// ReadForm takes in a whole request. The caller closes the form.
func ReadForm(contentType string, body io.Reader) (*Form, error) {
	_, parameters, _ := mime.ParseMediaType(contentType)
	limited := http.MaxBytesReader(nil, io.NopCloser(body), 2*importer.MaxMatrixBytes+formMemory)
	parts, err := multipart.NewReader(limited, parameters["boundary"]).ReadForm(formMemory)
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return nil, scenario.Faults{"distances": fmt.Sprintf("A file is larger than the limit of %d MB.", importer.MaxMatrixBytes>>20)}
	} else if err != nil {
		return nil, scenario.Faults{"distances": "The upload did not arrive whole. Choose the file and try again."}
	}
	form := &Form{Form: parts}
	err = errors.Join(form.open("distances", &form.Distances), form.open("durations", &form.Durations))
	if err == nil && form.Distances.Content == nil {
		err = scenario.Faults{"distances": "Choose a file of distances."}
	}
	if err != nil {
		_ = form.Close() // The first error is the one to tell.
		return nil, err
	}
	return form, nil
}

func (f *Form) open(field string, into *File) error {
	if len(f.File[field]) == 0 {
		return nil
	}
	content, err := f.File[field][0].Open()
	if err == nil {
		f.opened, *into = append(f.opened, content), File{Name: f.File[field][0].Filename, Content: content}
	}
	return err
}

// Close removes what the form left on disk.
func (f *Form) Close() (err error) {
	for _, content := range f.opened {
		err = errors.Join(err, content.Close())
	}
	return errors.Join(err, f.RemoveAll())
}
