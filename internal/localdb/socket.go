package localdb

import (
	"net/url"
	"os"
	"path/filepath"
	"regexp"
)

const (
	superuser    = "depotplan"
	databaseName = "depotplan"

	// port only names the socket file. It is not PostgreSQL's usual one, so that
	// postmaster.pid shows whether this package started the server.
	port       = "5439"
	socketName = ".s.PGSQL." + port

	// maxSocketPath is the shortest limit among the supported systems.
	maxSocketPath = 103
	// Spare socket folders ignore TMPDIR, which may itself be long or private.
	spareParent = "/tmp"
	sparePrefix = "depotplan-socket-"
)

var (
	// plainPath has none of the characters that connection strings and
	// PostgreSQL's settings give a meaning to.
	plainPath = regexp.MustCompile(`^[\w./-]+$`)
	spareDir  = regexp.MustCompile(`^` + spareParent + `/` + sparePrefix + `\d+$`)
)

// placeSocket puts the socket beside the cluster if a socket can have that
// path, and otherwise in a spare private folder.
func (f *folder) placeSocket(previous string) (err error) {
	_ = removeSpareSocketDir(previous) // Only litter, if it stays.
	if plainPath.MatchString(f.home()) && len(filepath.Join(f.home(), socketName)) <= maxSocketPath {
		f.socketDir = f.home()
		return nil
	}
	if f.socketDir, err = os.MkdirTemp(spareParent, sparePrefix); err != nil {
		return err
	}
	return f.account.own(f.socketDir)
}

func removeSpareSocketDir(path string) error {
	if !spareDir.MatchString(path) {
		return nil
	}
	return os.RemoveAll(path)
}

func (f *folder) url(database string) string {
	address := url.URL{
		Scheme:   "postgres",
		Path:     "/" + database,
		RawQuery: "host=" + f.socketDir + "&port=" + port + "&user=" + superuser + "&sslmode=disable",
	}
	return address.String()
}
