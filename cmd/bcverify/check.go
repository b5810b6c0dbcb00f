package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/pflag"

	"bcverify/cert"
	"bcverify/cert/explain"
	"bcverify/graph"
	"bcverify/graph/graphio"
	"bcverify/internal/report"
	"bcverify/internal/task"
	"bcverify/internal/text"
	"bcverify/internal/trusted/argument"
)

var checkCommand = &command{
	name:    "check",
	args:    "GRAPH CERT",
	summary: "Check a certificate, without a solver",
	details: "The status is 0 if the certificate proves the bounds that it states, even if they do not meet, and 1 if it is rejected.",
	examples: []string{
		"bcverify check graph.gml proof.cert",
		"bcverify check --explain graph.gml proof.cert",
		"bcverify check --export proofs graph.gml proof.cert",
	},
	setup: func(fs *pflag.FlagSet) action {
		k := &checkRun{json: addJSONFlag(fs)}
		fs.StringVar(&k.export, "export", "", "write each formula and its refutation into `folder`, as DIMACS and DRAT")
		fs.BoolVar(&k.explain, "explain", false, "say in sentences why the lower bound holds, if the certificate is accepted")
		addMemoryFlag(fs, &k.memory)
		k.timeout, k.jobs, k.input = addTimeoutFlag(fs), addJobsFlag(fs), addInputFlags(fs)
		return k.run
	},
}

type checkRun struct {
	json    *bool
	explain bool
	export  string
	memory  int64
	timeout *timeLimit
	jobs    *int
	input   *inputFlags
}

// checked is the JSON of check. What a certificate claims is null unless it is accepted.
type checked struct {
	report.Head
	Accepted  *bool    `json:"accepted"`
	Reason    *string  `json:"reason"`
	Partition *bool    `json:"partition"`
	Lower     *int     `json:"lower"`
	Upper     *int     `json:"upper"`
	Optimal   *bool    `json:"optimal"`
	Theorems  []string `json:"theorems"`

	Explanation []string `json:"explanation,omitempty"`
}

func (k *checkRun) run(ctx context.Context, c *console, args []string) (status, error) {
	if len(args) != 2 {
		return statusDone, usagef("name a graph and its certificate")
	} else if err := refuseStdinTwice(args); err != nil {
		return statusDone, err
	}
	if k.export != "" {
		if err := c.prepareExport(k.export, args); err != nil {
			return statusDone, err
		}
	}
	record, err := k.input.single(ctx, c, args[0])
	if err != nil {
		return statusDone, err
	}
	stored, err := c.openStored(ctx, args[1], k.memory)
	if errors.Is(err, text.ErrTooLarge) || errors.Is(err, text.ErrNotText) {
		return k.print(c.stdout, record, nil, err)
	} else if err != nil {
		return statusDone, err
	}
	defer stored.close()
	ctx, cancel := k.timeout.apply(ctx)
	defer cancel()
	certificate, verdict := task.Await(ctx, 0, func() (*cert.Certificate, error) { return k.judge(ctx, record.Graph, stored) })
	if _, unread := errors.AsType[*os.PathError](verdict); unread || errors.Is(verdict, task.ErrPanic) {
		return statusDone, verdict // which says nothing about the certificate
	} else if verdict != nil {
		return k.print(c.stdout, record, nil, fmt.Errorf("%s: %w", args[1], verdict))
	}
	outcome, err := k.print(c.stdout, record, certificate, nil)
	if err == nil && k.export != "" {
		err = (&exporter{console: c, folder: k.export, g: record.Graph, certificate: certificate, inputs: args}).run(ctx)
	}
	return outcome, err
}

// judge returns as much of the certificate as it has checked, or the reason why it does not accept it.
func (k *checkRun) judge(ctx context.Context, g *graph.Graph, stored *storedText) (*cert.Certificate, error) {
	certificate, err := stored.certificate()
	if err != nil {
		return nil, err
	}
	if k.input.ignoresCase() {
		respellCertificate(certificate, g)
	}
	return certificate, certificate.Check(ctx, g, cert.Options{MemoryLimit: k.memory, Jobs: *k.jobs, Trim: true})
}

func (k *checkRun) print(w io.Writer, record graphio.Record, c *cert.Certificate, verdict error) (status, error) {
	out := checked{Head: report.NewHead(record.Name, record.Graph)}
	var outcome status
	var message string
	switch {
	case verdict == nil:
		out.Accepted, out.Optimal, out.Theorems = new(true), new(c.Lower == c.Upper), append([]string{}, c.Theorems()...)
		out.Partition, out.Lower, out.Upper = &c.Partition, &c.Lower, &c.Upper
		if k.explain {
			var err error
			if out.Explanation, _, err = explain.Of(record.Graph, c); err != nil {
				return statusDone, err
			}
		}
		message = describeAccepted(record.Title(), c) + describeExplanation(out.Explanation)
	case isLimit(verdict):
		if errors.Is(verdict, text.ErrTooLarge) || errors.Is(verdict, cert.ErrTooLarge) {
			verdict = fmt.Errorf("%w (--memory)", verdict)
		}
		outcome, out.Reason = statusUndecided, new(report.Reason(verdict))
		message = "undecided: " + report.Safe(*out.Reason) + "\n"
	default:
		outcome, out.Accepted, out.Reason = statusFailed, new(false), new(report.Reason(verdict))
		message = "rejected: " + report.Safe(*out.Reason) + "\n"
	}
	if *k.json {
		return outcome, report.WriteJSON(w, out)
	}
	_, err := io.WriteString(w, message)
	return outcome, err
}

func describeAccepted(name string, c *cert.Certificate) string {
	text := fmt.Sprintf("accepted: %s has %s", report.Name(name), describeBounds(c.Partition, c.Lower, c.Upper))
	if c.Lower == c.Upper {
		text += ", optimal"
	}
	shares := map[argument.Kind]int{}
	for _, part := range c.Parts {
		shares[part.Argument] += part.Bound
	}
	if len(shares) > 0 {
		text += "\n  Lower bound by argument: " + report.Tally(shares, " ") + "."
	}
	return text + "\n" + describeReliance(c.Theorems())
}
