package localdb

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

// tryLock is the first step of a start, so nothing else here is reached.
func tryLock(*os.File) (bool, error) {
	return false, errors.New("the private database does not run on Windows, where DATABASE_URL must name a server")
}

func ownerOf(fs.FileInfo) account { return account{} }

func processAttributes(*account) *syscall.SysProcAttr { return nil }
