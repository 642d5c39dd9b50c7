version: v2
clean: true
inputs:
  - directory: ../../proto/src/main/protobuf
plugins:
  - local: node_modules/.bin/protoc-gen-ts_proto
    out: src/generated
    strategy: all
    opt:
      - importSuffix=.js
      - esModuleInterop=true
      - outputServices=generic-definitions
      - outputJsonMethods=false
      - useExactTypes=false
      - stringEnums=true
      - enumsAsLiterals=true
      - removeEnumPrefix=true
      - exportCommonSymbols=false
      - annotateFilesWithVersion=false
