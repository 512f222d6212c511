package main

import (
	"bytes"
	"compress/gzip"
	"crypto/rand"
	"encoding/base64"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"io"
	"strings"
)

// Short enough that log collectors neither wrap nor split a line.
const chunkLength = 160

// Not a literal: a runtime that prints a thick bundle prints this program, and that must not look like a frame.
var marker = strings.ToUpper("cnabprobe")

// A launch writes lines that each carry its id and a checksum, so that they can be told from all else in a log.
type launch struct{ id string }

func newLaunch() launch {
	id := make([]byte, 8)
	if _, err := rand.Read(id); err != nil {
		panic(err)
	}
	return launch{hex.EncodeToString(id)}
}

func (l launch) line(body string) string {
	checked := l.id + "." + body
	return fmt.Sprintf("%s.%s.%08x.END\n", marker, checked, crc32.ChecksumIEEE([]byte(checked)))
}

func (l launch) mark(event string) {
	fmt.Print(l.line(event))
}

// send writes the report as one frame: JSON, gzip, URL-safe base64, in numbered chunks.
func (l launch) send(r report, stream io.Writer) {
	var packed bytes.Buffer
	zipper := gzip.NewWriter(&packed)
	if err := json.NewEncoder(zipper).Encode(r); err != nil {
		panic(err)
	}
	if err := zipper.Close(); err != nil {
		panic(err)
	}
	text := base64.RawURLEncoding.EncodeToString(packed.Bytes())
	total := (len(text) + chunkLength - 1) / chunkLength
	var pending string
	for index := range total {
		chunk := text[index*chunkLength : min((index+1)*chunkLength, len(text))]
		pending += l.line(fmt.Sprintf("%d.%d.%s", index, total, chunk))
		// A pipe keeps a write of up to 4096 bytes in one piece.
		if len(pending) > 3500 || index == total-1 {
			fmt.Fprint(stream, pending)
			pending = ""
		}
	}
}

// withoutFrames drops the lines of earlier launches. A runtime may keep its logs in a claim and mount that for the
// next action, and each frame would then hold all those before it.
func withoutFrames(content []byte) []byte {
	pieces := bytes.Split(content, []byte(marker+"."))
	for index, piece := range pieces[1:] {
		pieces[index+1] = bytes.TrimLeftFunc(piece, isFrameCharacter)
	}
	return bytes.Join(pieces, nil)
}

func isFrameCharacter(c rune) bool {
	return c == '.' || c == '-' || c == '_' || c >= '0' && c <= '9' || c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z'
}
