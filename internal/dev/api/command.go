package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"bcverify/internal/dev/program"
)

// samples are runs that between them print every JSON field. Each may use what an earlier one wrote.
var samples = []struct{ kind, args, from string }{
	{"solve", "solve --json --cert proof cochordal.g6", ""},
	{"solve", "solve --json --start proof cochordal.g6", ""},
	{"check", "check --json cochordal.g6 proof", ""},
	{"heuristic", "heuristic --json --method paper --show-tree cochordal.g6", ""},
	{"verify", "verify --json cochordal.g6", ""},
	{"hunt", "hunt bc>minrank&&cochordal --json --shrink --certs finds cochordal.g6", ""},
	{"summary", "hunt true --count bc --summary summary cochordal.g6", "summary"},
}

// counterexample is a co-chordal graph with bc > minrank.
const counterexample = "DTw\n"

var (
	commandLine = regexp.MustCompile(`(?m)^  ([a-z]+)  +[A-Z]`)
	flagLine    = regexp.MustCompile(`(?m)^  (?:(-\w), |    )(--[\w-]+)(\[=| \S)?`)
)

// listCommand builds the command, and lists what its help offers and what its JSON has.
func listCommand() ([]string, error) {
	folder, err := os.MkdirTemp("", "bcverify-api-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	binary, err := program.Build(context.Background(), folder, nil)
	if err != nil {
		return nil, err
	}
	flags, err := listFlags(binary)
	if err != nil {
		return nil, err
	}
	fields, err := listFields(binary, folder)
	return append(flags, fields...), err
}

func listFlags(binary string) (lines []string, _ error) {
	overview, err := output(".", binary, "--help")
	if err != nil {
		return nil, err
	}
	for _, command := range commandLine.FindAllStringSubmatch(overview, -1) {
		help, err := output(".", binary, command[1], "--help")
		if err != nil {
			return nil, err
		}
		lines = append(lines, flagsIn(command[1], help)...)
	}
	return lines, nil
}

func flagsIn(command, help string) []string {
	lines := []string{"command " + command}
	for _, match := range flagLine.FindAllStringSubmatch(help, -1) {
		short, long, value := match[1], match[2], match[3]
		switch value {
		case "":
		case "[=":
			value = "[=VALUE]"
		default:
			value = " VALUE"
		}
		lines = append(lines, fmt.Sprintf("command %s %s%s", command, long, value))
		if short != "" {
			lines = append(lines, fmt.Sprintf("command %s %s is %s", command, short, long))
		}
	}
	return lines
}

func listFields(binary, folder string) (lines []string, _ error) {
	if err := os.WriteFile(filepath.Join(folder, "cochordal.g6"), []byte(counterexample), 0o666); err != nil {
		return nil, err
	}
	for _, sample := range samples {
		printed, err := output(folder, append([]string{binary}, strings.Fields(sample.args)...)...)
		text := []byte(printed)
		if err == nil && sample.from != "" {
			text, err = os.ReadFile(filepath.Join(folder, sample.from))
		}
		if err != nil {
			return nil, err
		}
		var value any
		if err := json.Unmarshal(text, &value); err != nil {
			return nil, fmt.Errorf("%s: %w", sample.args, err)
		}
		lines = append(lines, fieldsIn("json "+sample.kind, value)...)
	}
	return lines, nil
}

// fieldsIn lists the path to each part of a JSON value, and its type unless it is null.
func fieldsIn(path string, value any) []string {
	lines := []string{path}
	switch value := value.(type) {
	case map[string]any:
		for name, field := range value {
			lines = append(lines, fieldsIn(path+"."+name, field)...)
		}
	case []any:
		lines = append(lines, path+" is a list")
		for _, member := range value {
			lines = append(lines, fieldsIn(path+"[]", member)[1:]...)
		}
	case float64:
		lines = append(lines, path+" is a number")
	case string, bool:
		lines = append(lines, fmt.Sprintf("%s is a %T", path, value))
	}
	return lines
}
