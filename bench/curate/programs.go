package main

import (
	"bytes"
	"cmp"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"github.com/lexfed/lexfed/bench/process"
)

type cost struct {
	wall, cpu time.Duration
	peak      float64 // megabytes
	valid     int
}

// add runs a process. The peak that the kernel reports at its end would include that of this program.
func (c *cost) add(cmd *exec.Cmd) error {
	began := time.Now()
	if err := cmd.Start(); err != nil {
		return err
	}
	ended := make(chan error)
	go func() { ended <- cmd.Wait() }()
	for {
		select {
		case err := <-ended:
			c.wall += time.Since(began)
			c.cpu += cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
			return err
		case <-time.After(50 * time.Millisecond):
			c.peak = max(c.peak, (&process.Server{Cmd: cmd}).Peak())
		}
	}
}

// xmllint passes each process as many files as fit on a command line.
func (b *bench) xmllint() (c cost, err error) {
	for schema, all := range b.bySchema {
		for files := range slices.Chunk(all, 40_000) {
			cmd := exec.Command("xmllint", append([]string{"--nonet", "--noout", "--schema", schema}, files...)...)
			cmd.Dir = b.records()
			cmd.Env = append(os.Environ(), "XML_CATALOG_FILES="+filepath.Join(b.cmdi, "envelope", "catalog.xml"))
			out, err := b.output(&c, cmd, &cmd.Stderr)
			if err != nil && (cmd.ProcessState == nil || cmd.ProcessState.ExitCode() != 3) { // 3 means that some are invalid
				return c, err
			}
			c.valid += bytes.Count(out, []byte(" validates\n"))
		}
	}
	return c, nil
}

// curate writes the full report on each record.
func (b *bench) curate() (c cost, err error) {
	cmd := exec.Command(filepath.Join(b.dir, "catalog"), "curate", b.records(), "--offline", "--schemas", filepath.Join(b.cmdi, "profiles"), "--cache-dir", b.dir, "--format", "json")
	out, err := b.output(&c, cmd, &cmd.Stdout)
	c.valid = bytes.Count(out, []byte(`"schemaValid":true`))
	return c, err
}

// output redirects a stream to a file, so that no reader competes with the process for CPU.
func (b *bench) output(c *cost, cmd *exec.Cmd, stream *io.Writer) ([]byte, error) {
	file, err := os.Create(filepath.Join(b.dir, "output"))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	*stream = file
	failure := c.add(cmd)
	out, err := os.ReadFile(file.Name())
	return out, cmp.Or(err, failure)
}
