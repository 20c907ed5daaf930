package harness

import (
	"os"

	"golang.org/x/sys/unix"
)

// widenPipe lets a producer run 1 MiB ahead, where the usual 64 KiB makes the
// two processes take turns. It reports whether the system agreed.
func widenPipe(pipe *os.File) bool {
	var refusal error
	connection, err := pipe.SyscallConn()
	if err == nil {
		err = connection.Control(func(fd uintptr) { _, refusal = unix.FcntlInt(fd, unix.F_SETPIPE_SZ, 1<<20) })
	}
	return err == nil && refusal == nil
}
