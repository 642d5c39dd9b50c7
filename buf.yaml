version: v2
modules:
  - path: proto/src/main/protobuf
lint:
  use:
    - STANDARD
    - COMMENT_FIELD
    - COMMENT_RPC
    - COMMENT_SERVICE
  # The services are Index, Search, Tree and Analysis.
  except:
    - SERVICE_SUFFIX
breaking:
  use:
    - FILE
