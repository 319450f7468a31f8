//go:build unix

package localdb

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

// tryLock takes a lock that lasts until every copy of the open file is closed.
func tryLock(file *os.File) (bool, error) {
	err := syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB)
	if errors.Is(err, syscall.EWOULDBLOCK) {
		return false, nil
	}
	return err == nil, err
}

func ownerOf(info fs.FileInfo) account {
	stat := info.Sys().(*syscall.Stat_t)
	return account{uid: int(stat.Uid), gid: int(stat.Gid)}
}

// processAttributes put PostgreSQL in its own session. Ctrl-C at the terminal
// then reaches only Depotplan, which stops the database after its own work.
func processAttributes(as *account) *syscall.SysProcAttr {
	attributes := &syscall.SysProcAttr{Setsid: true}
	if as != nil {
		attributes.Credential = &syscall.Credential{Uid: uint32(as.uid), Gid: uint32(as.gid)}
	}
	stopWithParent(attributes)
	return attributes
}
