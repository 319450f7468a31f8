package webhook

import (
	"errors"
	"io"
	"log"
	"net"
	"net/http/httptest"
	"strings"
	"testing"
	"time"
)

// No connection is made: the checks see the addresses alone.
func TestOnlyPublicAddressesPassUnlessPrivateOnesAreAllowed(t *testing.T) {
	private := strings.Fields(`127.0.0.1 10.1.2.3 172.16.0.1 192.168.1.1 169.254.1.1 100.64.0.1 0.0.0.0 255.255.255.255 224.0.0.1
		[::1] [::] [fe80::1] [fd00::1] [fec0::1] [::ffff:10.0.0.1] [64:ff9b::a00:1] [2002:a00:1::]`)
	for _, host := range private {
		if err := (Sender{}).Check("http://" + host + "/hook"); !errors.Is(err, ErrPrivate) || (Sender{}).checkDialled(host+":80") == nil {
			t.Errorf("%s passes: %v", host, err)
		}
		if open := (Sender{AllowPrivate: true}); open.Check("http://"+host) != nil || open.checkDialled(host+":80") != nil {
			t.Errorf("%s is refused in spite of the setting", host)
		}
	}
	for _, host := range []string{"203.0.113.7", "[2001:db8::1]", "[64:ff9b::cb00:7107]"} {
		if err := errors.Join(Sender{}.Check("https://"+host), Sender{}.checkDialled(host+":443")); err != nil {
			t.Errorf("%s: %v", host, err)
		}
	}
	for _, target := range []string{"http://LOCALHOST.:8080", "http://a.localhost", "file:///etc/passwd", "example.com", "https://", "http://a\x00b"} {
		if (Sender{}).Check(target) == nil {
			t.Errorf("%q passes", target)
		}
	}
}

func TestTheSignatureIsWhatOpenSSLGives(t *testing.T) {
	// printf '1800000000.{}' | openssl dgst -sha256 -hmac secret
	if got := Signature("secret", time.Unix(1_800_000_000, 0), []byte("{}")); got != "t=1800000000,v1=bb7079132825ac793cea8c013c1dd24d926b9b02132245b10588d9e5c0df70d7" {
		t.Errorf("got %s", got)
	}
}

func TestAFailureDoesNotNameTheReceiver(t *testing.T) {
	receiver := httptest.NewUnstartedServer(nil)
	receiver.Config.ErrorLog = log.New(io.Discard, "", 0)
	receiver.StartTLS()
	defer receiver.Close()
	if err := (Sender{AllowPrivate: true}).Send(t.Context(), receiver.URL, "secret", 1, nil); err == nil || err.Error() != "the receiver's certificate is not trusted" {
		t.Errorf("got %v", err)
	}
	if err := withoutAddress(&net.DNSError{Name: "secret.example"}); err.Error() != "the receiver's host name was not found" {
		t.Errorf("got %v", err)
	}
}
