// Command example writes two documents and searches them.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log"
	"os"

	suffixd "github.com/suffixd/suffixd/client/go"
)

func main() {
	client, err := suffixd.Connect(cmp.Or(os.Getenv("SUFFIXD_SERVER"), "127.0.0.1:7979"))
	check(err)
	defer client.Close()
	ctx := context.Background()
	index := client.Index("go-example")

	written, err := index.Write(ctx, suffixd.WriteOptions{Create: &suffixd.IndexSettings{}}, func(w *suffixd.Writer) error {
		return errors.Join(w.Replace("a.txt", "banana"), w.Replace("b.txt", "bandana"))
	})
	check(err)
	view := index.At(written.Version)

	hits := view.Locate(ctx, suffixd.Exact("ana"), suffixd.LocateOptions{Order: suffixd.OrderDocument})
	for hit, err := range hits.All() {
		check(err)
		fmt.Println(hit.Document.Name, hit.Start, hit.End)
	}

	node, err := view.Tree(suffixd.TreeOptions{}).Find(ctx, suffixd.ByPattern(suffixd.Text("ban")))
	check(err)
	for child, err := range node.Children(ctx) {
		check(err)
		fmt.Println(child.String, child.Count)
	}

	_, err = view.Read(ctx, suffixd.Range{Document: "c.txt"})
	fmt.Println(errors.Is(err, suffixd.ErrDocumentNotFound))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
