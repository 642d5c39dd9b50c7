package suffixd

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"

	"google.golang.org/protobuf/encoding/protodelim"

	pb "github.com/suffixd/suffixd/client/go/suffixdv1"
)

const spoolMemoryBytes = 16 << 20

// spool keeps the requests of a write: the latest in memory, and those before in a temporary file.
type spool struct {
	count     int
	file      *os.File
	fileBytes int64
	unlinked  bool
	latest    bytes.Buffer
}

func (s *spool) add(request *pb.WriteRequest) error {
	_, err := protodelim.MarshalTo(&s.latest, request)
	if err == nil && s.latest.Len() > spoolMemoryBytes {
		err = s.spill()
	}
	if err != nil {
		return fmt.Errorf("suffixd: cannot keep the write for a retry; point TMPDIR at more room, or use WithResumeTimeout(0): %w", err)
	}
	s.count++
	return nil
}

func (s *spool) spill() (err error) {
	if s.file == nil {
		if s.file, err = os.CreateTemp("", "suffixd-write-"); err != nil {
			return err
		}
		// Unlink the open file where the system allows it, so that even a crash leaves no documents on
		// disk.
		s.unlinked = os.Remove(s.file.Name()) == nil
	}
	written, err := s.latest.WriteTo(s.file)
	s.fileBytes += written
	return err
}

func (s *spool) replay(send func(*pb.WriteRequest) error) error {
	kept := bufio.NewReader(io.MultiReader(io.NewSectionReader(s.file, 0, s.fileBytes), bytes.NewReader(s.latest.Bytes())))
	for range s.count {
		request := &pb.WriteRequest{}
		if err := protodelim.UnmarshalFrom(kept, request); err != nil {
			return fmt.Errorf("suffixd: cannot read the write back for a retry: %w", err)
		}
		if err := send(request); err != nil {
			return err
		}
	}
	return nil
}

func (s *spool) close() {
	if s.file != nil {
		s.file.Close()
		if !s.unlinked {
			os.Remove(s.file.Name())
		}
	}
}
