// Prints a line for each Go file under a folder: its path, and then its tokens as go/scanner finds
// them. A file in which go/scanner finds a mistake has only its path.
package main

import (
	"bufio"
	"fmt"
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

func main() {
	out := bufio.NewWriter(os.Stdout)
	defer out.Flush()
	filepath.WalkDir(os.Args[1], func(path string, entry fs.DirEntry, _ error) error {
		source, err := os.ReadFile(path)
		if err != nil || !strings.HasSuffix(path, ".go") {
			return nil
		}
		var lexer scanner.Scanner
		var line strings.Builder
		file := token.NewFileSet().AddFile(path, -1, len(source))
		lexer.Init(file, source, nil, 0)
		for position, kind, _ := lexer.Scan(); kind != token.EOF; position, kind, _ = lexer.Scan() {
			fmt.Fprintf(&line, "\t%d %s", file.Offset(position), kind)
		}
		if lexer.ErrorCount > 0 {
			line.Reset()
		}
		fmt.Fprintf(out, "%s%s\n", path, line.String())
		return nil
	})
}
