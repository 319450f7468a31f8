package localdb

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
)

// serviceDataDir is the home of the user that the Debian package runs as.
const serviceDataDir = "/var/lib/depotplan"

// DefaultDataDir is where the user's data lives unless they say otherwise.
func DefaultDataDir() string {
	if base := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(base) {
		return filepath.Join(base, "depotplan")
	}
	home, err := os.UserHomeDir()
	switch {
	case err != nil, home == serviceDataDir:
		return serviceDataDir
	case runtime.GOOS == "darwin":
		return filepath.Join(home, "Library", "Application Support", "depotplan")
	}
	return filepath.Join(home, ".local", "share", "depotplan")
}

// InUseError says that a live Depotplan process has the data folder.
type InUseError struct {
	DataDir string
	// PID is that process, or zero if it has only just begun.
	PID       int
	socketDir string
}

func (e *InUseError) Error() string {
	holder := "another Depotplan server"
	if e.PID != 0 {
		holder += fmt.Sprintf(" (process %d)", e.PID)
	}
	return fmt.Sprintf("the data folder %s is in use by %s; stop that server, or choose another folder with --data-dir", e.DataDir, holder)
}

// folder is a data folder that this process alone may use.
type folder struct {
	path      string
	lock      *os.File
	account   *account
	socketDir string
}

// holder is what the lock file says about the process that last held it.
type holder struct {
	PID       int    `json:"pid"`
	SocketDir string `json:"socket_dir"`
}

func claimFolder(dataDir string) (*folder, error) {
	if dataDir == "" {
		dataDir = DefaultDataDir()
	}
	path, err := filepath.Abs(dataDir)
	if err != nil {
		return nil, err
	}
	f := &folder{path: path}
	var inUse *InUseError
	switch err := f.claim(); {
	case errors.As(err, &inUse):
		return nil, errors.Join(err, f.release())
	case err != nil:
		return nil, errors.Join(fmt.Errorf("cannot use the data folder %s (--data-dir chooses another): %w", path, err), f.release())
	}
	return f, nil
}

func (f *folder) claim() (err error) {
	if err := os.MkdirAll(f.path, 0o700); err != nil {
		return err
	}
	if f.lock, err = os.OpenFile(filepath.Join(f.path, "server.lock"), os.O_RDWR|os.O_CREATE, 0o600); err != nil {
		return err
	}
	locked, err := tryLock(f.lock)
	if err != nil {
		return err
	}
	var previous holder
	_ = json.NewDecoder(f.lock).Decode(&previous) // A new lock file is empty.
	if !locked {
		return &InUseError{DataDir: f.path, PID: previous.PID, socketDir: previous.SocketDir}
	}
	if f.account, err = prepareHome(f.home()); err != nil {
		return err
	}
	if err := f.placeSocket(previous.SocketDir); err != nil {
		return err
	}
	record, err := json.Marshal(holder{PID: os.Getpid(), SocketDir: f.socketDir})
	if err != nil {
		return err
	}
	_, err = f.lock.WriteAt(record, 0)
	return errors.Join(err, f.lock.Truncate(int64(len(record))))
}

func (f *folder) release() error {
	if f.lock == nil {
		return nil
	}
	return errors.Join(removeSpareSocketDir(f.socketDir), f.lock.Close())
}

// home is the one folder that PostgreSQL's account owns.
func (f *folder) home() string    { return filepath.Join(f.path, "postgres") }
func (f *folder) data() string    { return filepath.Join(f.home(), "data") }
func (f *folder) logPath() string { return filepath.Join(f.path, "postgres.log") }

const noCluster = 0

// version is the major version of PostgreSQL that made the cluster, or noCluster.
func (f *folder) version() (int, error) {
	if _, err := os.Stat(f.data()); errors.Is(err, fs.ErrNotExist) {
		return noCluster, nil
	}
	text, err := os.ReadFile(filepath.Join(f.data(), "PG_VERSION"))
	version, _ := strconv.Atoi(strings.TrimSpace(string(text)))
	if err != nil || version <= 0 {
		return 0, fmt.Errorf("the database in %s is damaged: its PG_VERSION file cannot be read; restore the folder from a backup", f.data())
	}
	return version, nil
}
