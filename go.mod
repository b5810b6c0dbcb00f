module bcverify

go 1.26.0

require (
	github.com/crillab/gophersat v1.4.0 // indirect
	github.com/expr-lang/expr v1.18.2 // indirect
	github.com/spf13/pflag v1.0.10 // indirect
	golang.org/x/sys v0.51.0 // indirect
	golang.org/x/term v0.49.0 // indirect
	golang.org/x/text v0.45.0 // indirect
	gonum.org/v1/gonum v0.17.0 // indirect
)
