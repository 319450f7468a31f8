//go:build unix && !linux

package localdb

import "syscall"

// stopWithParent cannot be had here: the next start ends an orphaned server.
func stopWithParent(*syscall.SysProcAttr) {}
