package suffixd

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestBadConnectOptionsAreRefusedWithTheirCause(t *testing.T) {
	junk, missing := filepath.Join(t.TempDir(), "junk.pem"), filepath.Join(t.TempDir(), "missing.pem")
	ok(t, os.WriteFile(junk, []byte("secret"), 0o600))
	for _, c := range []struct {
		options ConnectOptions
		want    string
	}{
		{ConnectOptions{CAFile: missing}, missing},
		{ConnectOptions{CAFile: junk}, "holds no certificate"},
		{ConnectOptions{CertFile: junk}, "give both"},
		{ConnectOptions{KeyFile: junk}, "give both"},
		{ConnectOptions{CertFile: junk, KeyFile: missing}, missing},
		{ConnectOptions{CertFile: junk, KeyFile: junk}, "belong together"},
		{ConnectOptions{CertFile: junk, KeyFile: "-----BEGIN secret"}, "not their content"},
		{ConnectOptions{Token: " \n"}, "suffixd token create"},
		{ConnectOptions{Token: "secret\nmore"}, "suffixd token create"},
		{ConnectOptions{Token: "secreté"}, "suffixd token create"},
	} {
		_, err := ConnectWith(os.Getenv("SUFFIXD_SERVER"), c.options)
		failsWith(t, err, ErrInvalidRequest)
		if !strings.Contains(err.Error(), c.want) || strings.Contains(err.Error(), "secret") {
			t.Errorf("got %q, want %q and no secret", err, c.want)
		}
	}
}

func TestATokenIsNeverPrinted(t *testing.T) {
	options := ConnectOptions{TLS: true, Token: "secret"}
	client, err := ConnectWith(os.Getenv("SUFFIXD_SERVER"), options)
	ok(t, err)
	defer client.Close()
	encoded, err := json.Marshal(options)
	ok(t, err)
	text := fmt.Sprintf("%v %+[1]v %#[1]v %+v %+v %s", options, &options, client, encoded)
	if strings.Contains(text, "secret") || !strings.Contains(text, "TLS:true") {
		t.Errorf("got %s, want the options and no secret", text)
	}
}
