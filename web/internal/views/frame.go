// Package views holds the pages, as templ components. They show what they are
// given: no view reads the database or computes a cost.
package views

import (
	"context"
	"fmt"

	"github.com/depotplan/depotplan/internal/access"
	"github.com/depotplan/depotplan/internal/upload"
	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/store"
)

// Frame is what every page needs besides its own content.
type Frame struct {
	// BaseMap is the URL of a map style, or empty for none.
	BaseMap string
	Notice  Notice
}

type frameKey struct{}

// WithFrame gives the context to render pages in.
func WithFrame(ctx context.Context, frame Frame) context.Context {
	return context.WithValue(ctx, frameKey{}, frame)
}

func frameOf(ctx context.Context) Frame {
	frame, _ := ctx.Value(frameKey{}).(Frame)
	return frame
}

// readOnly hides what would only be refused.
func readOnly(ctx context.Context) bool { return access.From(ctx).Role == access.Viewer }

// Notice tells the user what came of their last action.
type Notice struct {
	Text    string
	Details []string
	// Bad says that the action was refused.
	Bad bool
}

// Deleted confirms a deletion.
func Deleted(name string) Notice { return Notice{Text: "Deleted “" + name + "”."} }

// Imported confirms an import.
func Imported(table store.Table, result upload.Result) Notice {
	text := "Imported " + wording.Plural(result.Added+result.Updated, nounOf(table))
	if result.Updated+result.Removed > 0 {
		text += fmt.Sprintf(": %s added, %s updated, %s removed",
			wording.Count(result.Added), wording.Count(result.Updated), wording.Count(result.Removed))
	}
	return Notice{Text: text + ".", Details: result.Notes}
}

func nounOf(table store.Table) string {
	if table == store.SiteTable {
		return "site"
	}
	return "client"
}

// crumb is one step of the trail in the top bar. The last has no path.
type crumb struct {
	name, path string
}

func colourClass(colour int) string { return fmt.Sprintf("colour-%d", colour) }
