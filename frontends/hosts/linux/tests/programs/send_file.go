// Sends each file that it is given as one I2C transfer, on the bus that it finds in /dev.
package main

import (
	"os"
	"path/filepath"
	"syscall"
)

const i2cSlave, address = 0x0703, 0x3C

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func main() {
	bus := must(os.OpenFile(must(filepath.Glob("/dev/i2c-*"))[0], os.O_RDWR, 0))
	if _, _, cause := syscall.Syscall(syscall.SYS_IOCTL, bus.Fd(), i2cSlave, address); cause != 0 {
		panic(cause)
	}
	for _, name := range os.Args[1:] {
		must(bus.Write(must(os.ReadFile(name))))
	}
}
