# Three nodes and one ZooKeeper on one machine, with a volume as their deep store.
# Needs the same secrets as compose.yaml.
name: suffixd-cluster

x-node: &node
  image: suffixd
  pull_policy: never
  restart: unless-stopped
  depends_on: [zookeeper, node1]
  environment:
    SUFFIXD_ZOOKEEPER: zookeeper:2181
    SUFFIXD_DEEP_STORE: /var/lib/suffixd-deep
    SUFFIXD_PEER_LISTEN: 0.0.0.0:7981
    SUFFIXD_JAVA_OPTS: -Xmx1536m
    SUFFIXD_BUILD_MEMORY: 1G
    SUFFIXD_QUERY_MEMORY: 1G
    SUFFIXD_MAX_CALLS: "256"
    SUFFIXD_DRAIN_TIMEOUT: 20s
  mem_limit: 4g
  stop_grace_period: 30s
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-mounts:
  - &deep {type: volume, source: deep, target: /var/lib/suffixd-deep}
  - &cache {type: volume, target: /var/cache/suffixd}
  - &tls
    type: bind
    source: ./secrets/tls
    target: /etc/suffixd/tls
    read_only: true
    bind: {create_host_path: false}
  - &tokens
    type: bind
    source: ./secrets/tokens
    target: /etc/suffixd/tokens
    read_only: true
    bind: {create_host_path: false}

services:
  # Its port is not published, since only the nodes need it.
  zookeeper:
    image: zookeeper:3.9
    restart: unless-stopped
    environment:
      ZOO_AUTOPURGE_PURGEINTERVAL: "1"
      ZOO_ADMINSERVER_ENABLED: "false"
    volumes:
      - {type: volume, source: zookeeper, target: /data}
      - {type: volume, source: zookeeper-log, target: /datalog}
  # The one service that builds the image.
  node1:
    <<: *node
    build: .
    pull_policy: build
    depends_on: [zookeeper]
    ports: ["7979:7979", "7980:7980"]
    volumes: [{type: volume, source: node1, target: /var/lib/suffixd}, *deep, *cache, *tls, *tokens]
  node2:
    <<: *node
    ports: ["7989:7979", "7990:7980"]
    volumes: [{type: volume, source: node2, target: /var/lib/suffixd}, *deep, *cache, *tls, *tokens]
  node3:
    <<: *node
    ports: ["7999:7979", "8000:7980"]
    volumes: [{type: volume, source: node3, target: /var/lib/suffixd}, *deep, *cache, *tls, *tokens]

volumes:
  deep:
  zookeeper:
  zookeeper-log:
  node1:
  node2:
  node3:
