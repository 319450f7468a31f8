// Package webhook tells another system that a scheduled replan has ended.
package webhook

import (
	"bytes"
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"strconv"
	"syscall"
	"time"
)

const timeout = 15 * time.Second

// Sender calls webhooks. Its zero value refuses private targets.
type Sender struct {
	// AllowPrivate lets a webhook reach this machine and its own network.
	AllowPrivate bool
}

// Signature gives the value of the header Depotplan-Signature: the time, and the
// HMAC-SHA256 of that time, a dot and the body.
func Signature(secret string, at time.Time, body []byte) string {
	mac := hmac.New(sha256.New, []byte(secret))
	mac.Write(fmt.Appendf(nil, "%d.%s", at.Unix(), body))
	return fmt.Sprintf("t=%d,v1=%x", at.Unix(), mac.Sum(nil))
}

// Send posts a JSON body once. Delivery is the same in every try of one message, so
// that the receiver can drop a repeat. The error never holds the URL, which may be secret.
func (s Sender) Send(ctx context.Context, target, secret string, delivery int64, body []byte) error {
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, target, bytes.NewReader(body))
	if err != nil {
		return errNoURL
	}
	request.Header.Set("Content-Type", "application/json")
	request.Header.Set("User-Agent", "Depotplan")
	request.Header.Set("Depotplan-Delivery", strconv.FormatInt(delivery, 10))
	request.Header.Set("Depotplan-Signature", Signature(secret, time.Now(), body))
	// The address is checked as it is dialled, after any lookup. A proxy or a redirect
	// would get round that, so there is neither.
	dialer := &net.Dialer{Control: func(_, address string, _ syscall.RawConn) error { return s.checkDialled(address) }}
	client := &http.Client{
		Timeout: timeout, Transport: &http.Transport{DialContext: dialer.DialContext, DisableKeepAlives: true},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
	answer, err := client.Do(request)
	if err != nil {
		return withoutAddress(err)
	}
	defer answer.Body.Close()
	if answer.StatusCode/100 != 2 {
		return fmt.Errorf("the receiver answered with status %d", answer.StatusCode)
	}
	return nil
}

// withoutAddress words a failure for every role to read: the network's own errors name the host.
func withoutAddress(err error) error {
	_, unknown := errors.AsType[*net.DNSError](err)
	_, untrusted := errors.AsType[*tls.CertificateVerificationError](err)
	switch {
	case errors.Is(err, ErrPrivate):
		return ErrPrivate
	case unknown:
		return errors.New("the receiver's host name was not found")
	case untrusted:
		return errors.New("the receiver's certificate is not trusted")
	case os.IsTimeout(err):
		return errors.New("the receiver did not answer in time")
	case errors.Is(err, syscall.ECONNREFUSED):
		return errors.New("the receiver refused the connection")
	}
	return errors.New("the connection to the receiver failed")
}
