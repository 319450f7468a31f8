// Package clock divides the time before a deadline among the steps of a solve.
package clock

import (
	"context"
	"time"
)

// Share gives a context that ends after that share of the time that ctx has
// left. If ctx has no deadline, it has none either.
func Share(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	deadline, ok := ctx.Deadline()
	if !ok {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Duration(share*float64(time.Until(deadline))))
}
