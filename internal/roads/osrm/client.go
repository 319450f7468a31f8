// Package osrm asks an OSRM server for road distances, times and the paths of
// tours, in pieces that the server and any proxy before it will take.
package osrm

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strings"
	"time"
)

const (
	answerTimeout  = 2 * time.Minute
	maxAnswerBytes = 64 << 20
	// busyWaits is how often a request is repeated, at doubling intervals, for a
	// server that says it is busy.
	busyWaits = 5
	firstWait = 250 * time.Millisecond
)

// Client talks to one server. It is safe for concurrent use.
type Client struct {
	base *url.URL
	http *http.Client
}

// New takes the address that comes before /table/v1, such as http://localhost:5000.
func New(address string) (*Client, error) {
	base, err := url.Parse(strings.TrimRight(address, "/"))
	if err != nil || base.Host == "" || base.Scheme != "http" && base.Scheme != "https" || base.RawQuery+base.Fragment != "" {
		return nil, errors.New("give the http or https address of an OSRM server with no query, such as http://localhost:5000")
	}
	transport := &http.Transport{Proxy: http.ProxyFromEnvironment, MaxIdleConnsPerHost: requestsAtOnce, IdleConnTimeout: 4 * time.Second}
	return &Client{base, &http.Client{Transport: transport, Timeout: answerTimeout}}, nil
}

// String gives the server's address with no password.
func (c *Client) String() string { return c.base.Scheme + "://" + c.base.Host + c.base.Path }

// verdict opens every answer of OSRM.
type verdict struct {
	Code    string `json:"code"`
	Message string `json:"message"`
}

// get fills answer from a service, such as "table", or gives a [*serverError].
func (c *Client) get(ctx context.Context, service string, points []string, query string, answer any) error {
	address := c.base.String() + "/" + service + "/v1/driving/" + strings.Join(points, ";") + "?generate_hints=false&" + query
	status, body, err := c.fetch(ctx, address)
	for wait := 0; err == nil && busy(status) && wait < busyWaits; wait++ {
		select {
		case <-ctx.Done():
		case <-time.After(firstWait << wait):
		}
		status, body, err = c.fetch(ctx, address)
	}
	var said verdict
	switch {
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case err != nil:
		return c.lost(err)
	case busy(status):
		return c.fail(false, "is too busy to answer (status %d); try again later", status)
	case json.Unmarshal(body, &said) != nil || said.Code == "":
		// A proxy refuses a long URL in words of its own, with any status.
		return c.fail(true, "does not answer as OSRM does (status %d); check its address", status)
	case said.Code != "Ok":
		refusal := c.fail(said.Code == "TooBig", "refused a request: %.40q, %.200q", said.Code, said.Message)
		refusal.verdict = said
		return refusal
	case json.Unmarshal(body, answer) != nil:
		return c.nonsense(service)
	}
	return nil
}

func busy(status int) bool {
	return status == http.StatusTooManyRequests || status == http.StatusServiceUnavailable
}

func (c *Client) fetch(ctx context.Context, address string) (status int, body []byte, err error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return 0, nil, err
	}
	request.Header.Set("User-Agent", "depotplan")
	response, err := c.http.Do(request)
	if err != nil {
		return 0, nil, err
	}
	defer response.Body.Close()
	body, err = io.ReadAll(io.LimitReader(response.Body, maxAnswerBytes))
	return response.StatusCode, body, err
}

// lost explains a request that got no answer.
func (c *Client) lost(err error) error {
	timeout, _ := errors.AsType[net.Error](err)
	// The wrapper would quote the whole URL, with every coordinate.
	if wrapper, found := errors.AsType[*url.Error](err); found {
		err = wrapper.Err
	}
	if network, found := errors.AsType[*net.OpError](err); found && network.Op == "dial" {
		return c.fail(false, "cannot be reached (%v); check that it is running", network.Err)
	}
	if timeout != nil && timeout.Timeout() {
		return c.fail(false, "gave no answer within %.0f minutes", answerTimeout.Minutes())
	}
	// This is how OSRM itself refuses a long URL.
	return c.fail(true, "dropped the connection (%v)", err)
}

func (c *Client) nonsense(service string) error {
	return c.fail(false, "gave a %s that does not fit the question; check that it is a recent version", service)
}

func (c *Client) fail(askForLess bool, format string, args ...any) *serverError {
	return &serverError{askForLess: askForLess, text: "the OSRM server at " + c.String() + " " + fmt.Sprintf(format, args...)}
}
