# The protos that only the nodes of a cluster use. They are no part of the API or the SDKs.
version: v2
modules:
  - path: cluster/src/main/protobuf
  - path: engine/src/main/protobuf
lint:
  use:
    - STANDARD
  except:
    # An enum's zero is its default, which is not sent, so that older nodes do not refuse it.
    - ENUM_ZERO_VALUE_SUFFIX
    - RPC_REQUEST_RESPONSE_UNIQUE
    - RPC_REQUEST_STANDARD_NAME
    - RPC_RESPONSE_STANDARD_NAME
    - SERVICE_SUFFIX
