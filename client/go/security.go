package suffixd

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"os"
	"regexp"
	"strings"

	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials"
)

var tokenForm = regexp.MustCompile(`^[!-~]+$`)

// ConnectOptions hold a client's credentials, and the certificate authorities that it trusts. The
// zero value is no TLS and no token. The files are PEM, and each of them turns TLS on.
type ConnectOptions struct {
	// TLS turns TLS on, by default with the system's authorities.
	TLS bool
	// CAFile holds the only authorities to trust.
	CAFile string
	// CertFile and KeyFile hold a client certificate and its key, which has no password.
	CertFile, KeyFile string
	// Token is sent with every call. Without TLS, the network can read it.
	Token string `json:"-"`
}

// ConnectWith is [Connect] with TLS or a token. It reads the files now.
func ConnectWith(address string, o ConnectOptions, more ...grpc.DialOption) (*Client, error) {
	options, err := o.DialOptions()
	if err != nil {
		return nil, err
	}
	return Connect(address, append(options, more...)...)
}

// DialOptions returns the same for a connection of the caller's own.
func (o ConnectOptions) DialOptions() ([]grpc.DialOption, error) {
	var options []grpc.DialOption
	if o.TLS || o.CAFile != "" || o.CertFile != "" || o.KeyFile != "" {
		config, err := o.tlsConfig()
		if err != nil {
			return nil, err
		}
		options = append(options, grpc.WithTransportCredentials(credentials.NewTLS(config)))
	}
	if o.Token != "" {
		token := strings.TrimSpace(o.Token)
		if !tokenForm.MatchString(token) {
			return nil, invalid(ErrInvalidRequest,
				"the token is blank or has characters that none has; give what 'suffixd token create' printed")
		}
		options = append(options, grpc.WithPerRPCCredentials(bearer(func() string { return token })))
	}
	return options, nil
}

// Format prints the options without the token.
func (o ConnectOptions) Format(state fmt.State, verb rune) {
	type fields ConnectOptions
	if o.Token != "" {
		o.Token = "hidden"
	}
	fmt.Fprintf(state, fmt.FormatString(state, verb), fields(o))
}

func (o ConnectOptions) tlsConfig() (*tls.Config, error) {
	if (o.CertFile == "") != (o.KeyFile == "") {
		return nil, invalid(ErrInvalidRequest, "a client certificate goes with its key; give both CertFile and KeyFile")
	}
	if strings.Contains(o.CAFile+o.CertFile+o.KeyFile, "-----BEGIN") {
		return nil, invalid(ErrInvalidRequest, "CAFile, CertFile and KeyFile must be the paths of PEM files, not their content")
	}
	config := &tls.Config{}
	if o.CAFile != "" {
		roots, err := os.ReadFile(o.CAFile)
		if err != nil {
			return nil, invalid(ErrInvalidRequest, "cannot read the CA (%v); give a PEM file that can be read", err)
		}
		config.RootCAs = x509.NewCertPool()
		if !config.RootCAs.AppendCertsFromPEM(roots) {
			return nil, invalid(ErrInvalidRequest, "%s holds no certificate of a CA; give a PEM file", o.CAFile)
		}
	}
	if o.CertFile != "" {
		pair, err := tls.LoadX509KeyPair(o.CertFile, o.KeyFile)
		if err != nil {
			return nil, invalid(ErrInvalidRequest,
				"cannot use the certificate in %s with the key in %s (%v); give PEM files that belong together, and a key with no password",
				o.CertFile, o.KeyFile, err)
		}
		config.Certificates = []tls.Certificate{pair}
	}
	return config, nil
}

// bearer gives each call the token. It is a function, so that printing a connection cannot reveal
// the token.
type bearer func() string

func (b bearer) GetRequestMetadata(context.Context, ...string) (map[string]string, error) {
	return map[string]string{"authorization": "Bearer " + b()}, nil
}

func (bearer) RequireTransportSecurity() bool { return false }
