# Run by `dev generate`, from the root of the checkout.
version: v2
managed:
  enabled: true
  override:
    - file_option: go_package
      path: suffixd/v1
      value: github.com/suffixd/suffixd/client/go/suffixdv1
plugins:
  - local: protoc-gen-go
    out: .
    opt: module=github.com/suffixd/suffixd/client/go
  - local: protoc-gen-go-grpc
    out: .
    opt: module=github.com/suffixd/suffixd/client/go
