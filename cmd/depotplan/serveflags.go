package main

import (
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/url"
	"regexp"
	"strings"

	"github.com/spf13/pflag"

	"github.com/depotplan/depotplan/internal/jobs"
	"github.com/depotplan/depotplan/internal/logs"
)

// workFlags are those that a server and a worker share.
type workFlags struct {
	jobs.Config
	logFormat, logLevel string
}

// defaultWorkers lets a short run pass a long one.
const defaultWorkers = 2

func (f *workFlags) add(flags *pflag.FlagSet, workersUsage string) {
	flags.IntVar(&f.Workers, "workers", defaultWorkers, workersUsage)
	flags.IntVar(&f.Threads, "threads", 0, "cores that the solvers share; 0 is all of them")
	flags.StringVar(&f.logFormat, "log-format", "text", "text or json")
	flags.StringVar(&f.logLevel, "log-level", "info", "debug, info, warn or error")
	addOSRMFlag(flags, &f.OSRM)
}

// settle checks the flags, and sets up the log.
func (f *workFlags) settle(stderr io.Writer) error {
	var level slog.Level
	switch options := (&slog.HandlerOptions{Level: &level}); {
	case f.Workers < 0 || f.Threads < 0:
		return errors.New("--workers and --threads must be zero or more")
	case level.UnmarshalText([]byte(f.logLevel)) != nil:
		return errors.New("--log-level must be debug, info, warn or error")
	case f.logFormat == "text":
		f.Log = slog.New(logs.Handler{Handler: slog.NewTextHandler(stderr, options)})
	case f.logFormat == "json":
		f.Log = slog.New(logs.Handler{Handler: slog.NewJSONHandler(stderr, options)})
	default:
		return errors.New("--log-format must be text or json")
	}
	return nil
}

// say tells the person who started the process something, at any level of the log.
func (f *workFlags) say(stderr io.Writer, format string, args ...any) {
	if text := fmt.Sprintf(format, args...); f.logFormat == "json" {
		slog.New(slog.NewJSONHandler(stderr, nil)).Info(text)
	} else {
		fmt.Fprintln(stderr, text)
	}
}

var originPattern = regexp.MustCompile(`^https?://[\w.*:\[\]-]+$`)

// publicURL is the address at which users reach the server.
type publicURL string

func (p *publicURL) add(flags *pflag.FlagSet) {
	flags.Var(p, "public-url", "address at which users reach the server, such as https://depotplan.example.com")
}

func (p *publicURL) String() string { return string(*p) }
func (p *publicURL) Type() string   { return "url" }

func (p *publicURL) Set(text string) error {
	if text = strings.TrimSuffix(text, "/"); !originPattern.MatchString(text) {
		return errors.New("give https:// or http:// and a host, with no path")
	}
	*p = publicURL(text)
	return nil
}

func readBaseMap(setting string) (string, error) {
	if setting == "none" {
		return "", nil
	}
	if address, err := url.Parse(setting); err != nil || !originPattern.MatchString(address.Scheme+"://"+address.Host) {
		return "", fmt.Errorf(`--base-map must be an http or https URL, or "none", not %q`, setting)
	}
	return setting, nil
}
