package harness

import (
	"os"

	"golang.org/x/sys/unix"
)

// widenPipe lets a producer run 1 MiB ahead, where the usual 64 KiB makes the
// two processes take turns. It is no error if the system refuses.
func widenPipe(pipe *os.File) {
	if connection, err := pipe.SyscallConn(); err == nil {
		_ = connection.Control(func(fd uintptr) { _, _ = unix.FcntlInt(fd, unix.F_SETPIPE_SZ, 1<<20) })
	}
}
