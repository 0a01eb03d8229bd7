// Prints where go/types finds the definition of each name that is used in a module's folder.
package main

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/build"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf16"
)

type answer struct {
	Start    int      `json:"start"`
	IsMember bool     `json:"isMember"`
	Places   []string `json:"places"`
}

func main() {
	folder := must(filepath.Abs(os.Args[1]))
	// The importer finds the module from the working folder.
	os.Chdir(folder)
	os.Setenv("GOPROXY", "off")
	build.Default.CgoEnabled = false
	positions := token.NewFileSet()
	// A library that the module needs may be missing, which leaves only the names from it unknown.
	config := types.Config{Importer: importer.ForCompiler(positions, "source", nil), Error: func(error) {}}
	answers := map[string][]answer{}
	filepath.WalkDir(folder, func(path string, _ fs.DirEntry, _ error) error {
		listed, err := build.ImportDir(path, 0)
		if err != nil {
			return nil
		}
		var files []*ast.File
		for _, name := range listed.GoFiles {
			files = append(files, must(parser.ParseFile(positions, filepath.Join(path, name), nil, 0)))
		}
		info := types.Info{Uses: map[*ast.Ident]types.Object{}, Selections: map[*ast.SelectorExpr]*types.Selection{}}
		config.Check(path, positions, files, &info)
		for at, file := range files {
			name := filepath.Join(path, listed.GoFiles[at])
			answers[must(filepath.Rel(folder, name))] = answersIn(file, must(os.ReadFile(name)), &info, positions, folder)
		}
		return nil
	})
	json.NewEncoder(os.Stdout).Encode(answers)
}

func answersIn(file *ast.File, text []byte, info *types.Info, positions *token.FileSet, folder string) []answer {
	answers := []answer{}
	members := map[*ast.Ident]bool{}
	// Ours count in UTF-16, and Go's in bytes.
	offset, start := 0, 0
	ast.Inspect(file, func(node ast.Node) bool {
		if selector, ok := node.(*ast.SelectorExpr); ok {
			members[selector.Sel] = info.Selections[selector] != nil
		}
		name, _ := node.(*ast.Ident)
		object := info.Uses[name]
		if _, isPackage := object.(*types.PkgName); object == nil || isPackage {
			return true
		}
		next := positions.Position(name.Pos()).Offset
		start += len(utf16.Encode([]rune(string(text[offset:next]))))
		offset = next
		places := []string{}
		if place := positions.Position(object.Pos()); strings.HasPrefix(place.Filename, folder+"/") {
			places = append(places, fmt.Sprintf("%s:%d", place.Filename[len(folder)+1:], place.Line))
		}
		answers = append(answers, answer{start, members[name], places})
		return true
	})
	return answers
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
