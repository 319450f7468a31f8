package webhook

import (
	"errors"
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

const maxURLLength = 2000

var (
	// ErrPrivate says that a target is not on the public internet.
	ErrPrivate = errors.New("the address is private or link-local; start the server with --allow-private-webhooks to call such an address")
	errNoURL   = errors.New("give an address that starts with https:// or http://")
)

// reserved holds what is not public, besides what package netip knows of.
var reserved = []netip.Prefix{
	netip.MustParsePrefix("0.0.0.0/8"), netip.MustParsePrefix("100.64.0.0/10"), netip.MustParsePrefix("192.0.0.0/24"),
	netip.MustParsePrefix("198.18.0.0/15"), netip.MustParsePrefix("240.0.0.0/4"),
	// These carry an IPv4 address inside them, which may be a private one.
	netip.MustParsePrefix("2001::/32"), netip.MustParsePrefix("2002::/16"),
}

var (
	globalIPv6 = netip.MustParsePrefix("2000::/3")
	nat64      = netip.MustParsePrefix("64:ff9b::/96")
)

// public says whether an address is one of the public internet.
func public(address netip.Addr) bool {
	if address = address.WithZone("").Unmap(); nat64.Contains(address) {
		address = netip.AddrFrom4([4]byte(address.AsSlice()[12:]))
	}
	return address.IsGlobalUnicast() && !address.IsPrivate() && (address.Is4() || globalIPv6.Contains(address)) &&
		!slices.ContainsFunc(reserved, func(prefix netip.Prefix) bool { return prefix.Contains(address) })
}

// Check finds what is wrong with a URL without any lookup. Where a name leads is
// checked at each call.
func (s Sender) Check(target string) error {
	parsed, err := url.Parse(target)
	if err != nil || len(target) > maxURLLength || parsed.Hostname() == "" || parsed.Scheme != "https" && parsed.Scheme != "http" {
		return errNoURL
	}
	host := strings.TrimSuffix(strings.ToLower(parsed.Hostname()), ".")
	address, err := netip.ParseAddr(host)
	if local := err == nil && !public(address) || strings.HasSuffix("."+host, ".localhost"); local && !s.AllowPrivate {
		return ErrPrivate
	}
	return nil
}

func (s Sender) checkDialled(address string) error {
	if dialled, err := netip.ParseAddrPort(address); !s.AllowPrivate && (err != nil || !public(dialled.Addr())) {
		return ErrPrivate
	}
	return nil
}
