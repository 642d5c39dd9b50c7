# Needs secrets/tls/tls.crt, secrets/tls/tls.key and secrets/tokens/tokens, readable by group 10001.
name: suffixd

services:
  suffixd:
    image: suffixd
    build: .
    pull_policy: build
    restart: unless-stopped
    ports:
      - "7979:7979"
      - "7980:7980"
    environment:
      # Names by which the HTTP port is reached, beside localhost and those in the certificate.
      SUFFIXD_ALLOW_HOST: suffixd
      # These take up to 3 GiB of mem_limit. The rest is for the JVM and the mapped indexes.
      SUFFIXD_JAVA_OPTS: -Xmx1536m
      SUFFIXD_BUILD_MEMORY: 1G
      SUFFIXD_QUERY_MEMORY: 1G
      SUFFIXD_MAX_CALLS: "256"
      SUFFIXD_DRAIN_TIMEOUT: 20s
    mem_limit: 4g
    stop_grace_period: 30s
    volumes:
      - {type: volume, source: data, target: /var/lib/suffixd}
      - {type: volume, source: cache, target: /var/cache/suffixd}
      # Folders, since the mount of a single file would not show its replacement.
      - type: bind
        source: ./secrets/tls
        target: /etc/suffixd/tls
        read_only: true
        bind: {create_host_path: false}
      - type: bind
        source: ./secrets/tokens
        target: /etc/suffixd/tokens
        read_only: true
        bind: {create_host_path: false}
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]

volumes:
  data:
  cache:
