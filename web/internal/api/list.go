package api

import (
	"context"

	"github.com/depotplan/depotplan/store"
)

// Paging is the query of every list.
type Paging struct {
	Limit  int `query:"limit" default:"100" minimum:"1" maximum:"1000"`
	Offset int `query:"offset" minimum:"0"`
}

// page asks for one item more than the limit, to learn whether a next page exists.
func (p Paging) page() store.Page { return store.Page{Limit: p.Limit + 1, Offset: p.Offset} }

type listRequest struct {
	Target
	Paging
}

type list[T any] struct {
	Items      []T `json:"items" nullable:"false"`
	NextOffset int `json:"next_offset,omitempty" doc:"The offset of the next page. Absent on the last."`
}

func replyList[Stored, Wire any](paging Paging, stored []Stored, err error, convert func(Stored) Wire) (*answer[list[Wire]], error) {
	if err != nil {
		return nil, err
	}
	var body list[Wire]
	if len(stored) > paging.Limit {
		stored, body.NextOffset = stored[:paging.Limit], paging.Offset+paging.Limit
	}
	body.Items = each(stored, convert)
	return &answer[list[Wire]]{Body: body}, nil
}

// each converts a list. An empty one stays a list in JSON, and is not null.
func each[Stored, Wire any](stored []Stored, convert func(Stored) Wire) []Wire {
	wire := make([]Wire, len(stored))
	for i, item := range stored {
		wire[i] = convert(item)
	}
	return wire
}

// listChildren lists what belongs to a parent, and answers 404 rather than an
// empty list if there is no such parent.
func listChildren[Parent, Stored, Wire any](ctx context.Context, in *listRequest,
	findParent func(context.Context, int64) (Parent, error),
	findChildren func(context.Context, int64, store.Page) ([]Stored, error),
	convert func(Stored) Wire,
) (*answer[list[Wire]], error) {
	if _, err := findParent(ctx, in.ID); err != nil {
		return nil, err
	}
	children, err := findChildren(ctx, in.ID, in.page())
	return replyList(in.Paging, children, err, convert)
}
