package planner

// InputError says that a problem or an option is malformed.
type InputError struct {
	// Field is the JSON path of the value at fault, such as "vehicle.capacity".
	Field  string
	Reason string
}

func (e *InputError) Error() string { return e.Reason }

// ImpossibleError says that a problem is well formed but has no plan, and why.
type ImpossibleError struct {
	Reason string
}

func (e *ImpossibleError) Error() string { return e.Reason }

// NotFoundError says that the search found no plan within the rules, though there
// may be one.
type NotFoundError struct {
	Reason string
}

func (e *NotFoundError) Error() string { return e.Reason }
