package localdb

import (
	"errors"
	"io/fs"
	"os"
	"os/user"
	"path/filepath"
	"strconv"
)

// account is the user that PostgreSQL runs as when this process is root, which
// PostgreSQL refuses to be. A nil account is this process's own user.
type account struct {
	uid, gid int
}

// prepareHome makes PostgreSQL's folder, private to the account that it returns.
func prepareHome(home string) (*account, error) {
	if err := os.MkdirAll(home, 0o700); err != nil {
		return nil, err
	}
	info, err := os.Stat(home)
	if err != nil {
		return nil, err
	}
	owner := ownerOf(info)
	if os.Geteuid() != 0 && owner.uid != os.Geteuid() {
		return nil, errors.New("its database belongs to another user, who must be the one to start Depotplan")
	}
	// The socket asks for no password, so this mode is what keeps others out.
	if err := os.Chmod(home, 0o700); err != nil {
		return nil, err
	}
	switch {
	case os.Geteuid() != 0:
		return nil, nil
	case owner.uid != 0:
		return &owner, nil
	}
	postgres, err := lookUpPostgres()
	if err != nil {
		return nil, err
	}
	// The folder is new, or root has copied it from a backup.
	return postgres, postgres.own(home)
}

func lookUpPostgres() (*account, error) {
	found, err := user.Lookup("postgres")
	if err != nil {
		return nil, errors.New("PostgreSQL cannot run as root, and there is no postgres user to run it as; add one, or start Depotplan as an ordinary user")
	}
	uid, uidErr := strconv.Atoi(found.Uid)
	gid, gidErr := strconv.Atoi(found.Gid)
	return &account{uid: uid, gid: gid}, errors.Join(uidErr, gidErr)
}

// own hands a folder and all in it to the account. The folder itself goes last,
// so that the account cannot get in while this runs, and so that a pass that
// was cut short is made again.
func (a *account) own(dir string) error {
	if a == nil {
		return nil
	}
	dir, err := filepath.EvalSymlinks(dir)
	if err != nil {
		return err
	}
	err = filepath.WalkDir(dir, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || path == dir {
			return err
		}
		return os.Lchown(path, a.uid, a.gid)
	})
	if err != nil {
		return err
	}
	return os.Chown(dir, a.uid, a.gid)
}
