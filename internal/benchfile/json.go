package benchfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/depotplan/depotplan/planner"
)

// readJSON walks the file token by token, so that every fault has a line.
func readJSON(text *source) (*planner.Problem, error) {
	in := &tokens{source: text, decoder: json.NewDecoder(bytes.NewReader(text.data))}
	in.decoder.UseNumber()
	problem := newProblem()
	in.object("the instance",
		member{"customers", func(what string) { problem.Clients = list(in, what, in.client) }},
		member{"depots", func(what string) { problem.Sites = list(in, what, in.site) }},
		number(in, "vehicle_capacity", parseVehicleCapacity, &problem.Vehicle.Capacity),
		number(in, "vehicle_costs", parseCost, &problem.Costs.PerTour))
	if _, err := in.decoder.Token(); !errors.Is(err, io.EOF) {
		in.failHere("the end of the file", errors.New("more follows"))
	}
	if in.err != nil {
		return nil, in.err
	}
	return problem, nil
}

func (t *tokens) client(index int) planner.Client {
	client := planner.Client{ID: ClientID(index)}
	t.object(client.ID,
		number(t, "x", parseNumber, &client.At.X),
		number(t, "y", parseNumber, &client.At.Y),
		number(t, "demand", parseAmount, &client.Demand))
	return client
}

func (t *tokens) site(index int) planner.Site {
	site := planner.Site{ID: SiteID(index)}
	t.object(site.ID,
		number(t, "x", parseNumber, &site.At.X),
		number(t, "y", parseNumber, &site.At.Y),
		number(t, "capacity", parseAmount, &site.Capacity),
		number(t, "costs", parseCost, &site.FixedCost))
	return site
}

// tokens reads a source as JSON.
type tokens struct {
	*source
	decoder *json.Decoder
}

// member is a key that an object must have, and the reader of its value.
type member struct {
	key  string
	read func(what string)
}

// object reads the given members in any order, and skips all others.
func (t *tokens) object(owner string, members ...member) {
	t.open('{', "an object for "+owner)
	seen := make([]bool, len(members))
	for t.err == nil && t.decoder.More() {
		key, _ := t.next("a key of " + owner).(string)
		what := fmt.Sprintf("%q of %s", clip(key), owner)
		switch i := slices.IndexFunc(members, func(m member) bool { return m.key == key }); {
		case i < 0:
			t.check(what, t.decoder.Decode(new(json.RawMessage)))
		case seen[i]:
			t.failHere("one "+what, errors.New("there are two"))
		default:
			seen[i] = true
			members[i].read(what)
		}
	}
	t.next("the rest of " + owner)
	if i := slices.Index(seen, false); i >= 0 {
		t.failHere(fmt.Sprintf("%q of %s", members[i].key, owner), errors.New("it is missing"))
	}
}

func list[T any](t *tokens, what string, item func(index int) T) []T {
	t.open('[', "a list for "+what)
	var items []T
	for t.err == nil && t.decoder.More() {
		items = append(items, item(len(items)))
	}
	t.next("the rest of " + what)
	if len(items) == 0 {
		t.failHere("at least one entry in "+what, errors.New("the list is empty"))
	}
	return items
}

func number[T any](t *tokens, key string, parse func(string) (T, error), into *T) member {
	return member{key, func(what string) {
		text, ok := t.next(what).(json.Number)
		if !ok {
			t.failHere(what, errors.New("the value is not a number"))
			return
		}
		value, err := parse(text.String())
		t.check(what, err)
		*into = value
	}}
}

func (t *tokens) open(bracket json.Delim, what string) {
	if t.next(what) != bracket {
		t.failHere(what, fmt.Errorf("the value does not start with %s", bracket))
	}
}

func (t *tokens) next(what string) json.Token {
	if t.err != nil {
		return nil
	}
	token, err := t.decoder.Token()
	t.check(what, err)
	return token
}

func (t *tokens) check(what string, err error) {
	var syntax *json.SyntaxError
	switch {
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		t.failHere(what, errEnded)
	case errors.As(err, &syntax):
		t.failHere(what, fmt.Errorf("the JSON is malformed: %w", err))
	case err != nil:
		t.failHere(what, err)
	}
}

func (t *tokens) failHere(what string, cause error) {
	t.fail(int(t.decoder.InputOffset()), what, cause)
}
