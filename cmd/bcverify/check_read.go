package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"bcverify/cert"
	"bcverify/internal/text"
)

// storedText is the UTF-8 text of a file that may hold a certificate.
type storedText struct {
	*io.SectionReader
	name  string
	limit int64
	close func()
}

// openStored reads a file within a memory limit. A large certificate in plain UTF-8 stays in the
// file instead, since its cases may not fit in memory, and can be used until close is called.
func (c *console) openStored(ctx context.Context, path string, memory int64) (*storedText, error) {
	const large, alwaysRead = 8 << 20, 128 << 20 // bytes; the second applies however low --memory is
	limit := max(memory, alwaysRead)
	if info, _ := os.Stat(path); path != "-" && info != nil && info.Mode().IsRegular() && info.Size() >= large {
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		s := &storedText{io.NewSectionReader(file, 0, info.Size()), path, limit, func() { file.Close() }}
		if s.isCertificate() {
			return s, nil
		}
		s.close()
	}
	return readWhole(ctx, c, path, func(r io.Reader, name string) (*storedText, error) {
		data, err := text.ReadIn(r, name, "", limit)
		return &storedText{io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))), name, limit, func() {}}, err
	})
}

func (s *storedText) isCertificate() bool {
	start, _ := io.ReadAll(io.NewSectionReader(s, 0, 64)) // an error shows again when all is read
	return bytes.HasPrefix(bytes.TrimPrefix(start, []byte("\ufeff")), []byte("bcverify certificate"))
}

func (s *storedText) certificate() (*cert.Certificate, error) {
	c, err := cert.ParseFile(s, s.Size(), cert.Options{MemoryLimit: s.limit})
	if errors.Is(err, cert.ErrTooLarge) {
		return nil, fmt.Errorf("%w of %d MiB", text.ErrTooLarge, s.limit>>20)
	}
	return c, err
}
