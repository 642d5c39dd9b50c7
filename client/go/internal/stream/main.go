//go:build unix

// Command stream times how fast occurrences arrive, and prints a line of JSON for each of three runs.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"regexp"
	"runtime"
	"strconv"
	"syscall"
	"time"

	suffixd "github.com/suffixd/suffixd/client/go"
)

func main() {
	if len(os.Args) != 5 {
		log.Fatal("usage: stream ADDRESS INDEX PATTERN LIMIT")
	}
	limit, err := strconv.ParseUint(os.Args[4], 10, 64)
	check(err)
	client, err := suffixd.Connect(os.Args[1])
	check(err)
	defer client.Close()
	options := suffixd.LocateOptions{Window: suffixd.Window{Limit: &limit}}
	hits := client.Index(os.Args[2]).Locate(context.Background(), suffixd.Exact(os.Args[3]), options)
	for range 3 {
		began, sum := time.Now(), uint64(0)
		for batch, err := range hits.Batches() {
			check(err)
			for _, start := range batch.Starts {
				sum += uint64(start)
			}
		}
		fmt.Printf(`{"occurrences": %d, "sum_of_starts": %d, "seconds": %f, "peak_rss_bytes": %d}`+"\n",
			hits.Summary().Sent, sum, time.Since(began).Seconds(), peakMemory())
	}
}

func peakMemory() int64 {
	// On Linux, getrusage also counts the process that this one was forked from.
	if runtime.GOOS == "linux" {
		status, err := os.ReadFile("/proc/self/status")
		check(err)
		kib, err := strconv.ParseInt(string(regexp.MustCompile(`VmHWM:\s*(\d+)`).FindSubmatch(status)[1]), 10, 64)
		check(err)
		return kib << 10
	}
	var usage syscall.Rusage
	check(syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	if runtime.GOOS == "darwin" {
		return int64(usage.Maxrss)
	}
	return int64(usage.Maxrss) << 10
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
