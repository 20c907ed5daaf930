package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var (
	fence = regexp.MustCompile("(?ms)^(?:<!-- (file|needs): (.*?) -->\n)?```(\\w*)\n(.*?)^```$")
	link  = regexp.MustCompile(`\]\(([^):#]+)`)
)

// TestManual runs the manual's console blocks, a page in a folder. A command
// starts with "$ ", and the lines after it must appear in its output in that
// order; "..." stands for what is left out. A comment above a block names the
// file to save it as, or a command that must work for it to run.
func TestManual(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("sh is not on PATH")
	}
	pages, _ := filepath.Glob("../../docs/*.md")
	for _, page := range append(pages, "../../README.md") {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			if err != nil {
				t.Fatal(err)
			}
			for _, target := range link.FindAllSubmatch(text, -1) {
				if _, err := os.Stat(filepath.Join(filepath.Dir(page), string(target[1]))); err != nil {
					t.Error(err)
				}
			}
			dir := t.TempDir()
			for _, block := range fence.FindAllStringSubmatch(string(text), -1) {
				switch directive, argument, language, body := block[1], block[2], block[3], block[4]; {
				case directive == "file":
					if err := os.WriteFile(filepath.Join(dir, argument), []byte(body), 0o600); err != nil {
						t.Fatal(err)
					}
				case directive == "needs" && shell(dir, argument).Run() != nil:
					t.Logf("skipped a block, since %q does not work here", argument)
				case language == "console":
					checkConsole(t, dir, body)
				}
			}
		})
	}
}

func shell(dir, line string) *exec.Cmd {
	command := exec.Command("sh", "-c", line)
	command.Dir = dir
	return command
}

func checkConsole(t *testing.T, dir, block string) {
	t.Helper()
	squeezed := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	for _, step := range strings.Split("\n"+block, "\n$ ")[1:] {
		line, shown, _ := strings.Cut(step, "\n")
		command := shell(dir, line)
		output, _ := command.CombinedOutput()
		if code := command.ProcessState.ExitCode(); code != 0 && strings.TrimSpace(shown) == "" {
			t.Errorf("%s gave exit code %d:\n%s", line, code, output)
		}
		rest := squeezed(string(output))
		for part := range strings.SplitSeq(shown, "...") {
			var found bool
			if _, rest, found = strings.Cut(rest, squeezed(part)); !found {
				t.Errorf("%s did not print %q:\n%s", line, squeezed(part), output)
				break
			}
		}
	}
}
