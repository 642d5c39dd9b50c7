# Three nodes and three ZooKeepers. Needs the secrets suffixd-tls, suffixd-tokens and suffixd-s3, your
# bucket below, and the image in a registry of yours.
apiVersion: v1
kind: Service
metadata:
  name: suffixd
spec:
  selector:
    app.kubernetes.io/name: suffixd
  ports:
    - {name: grpc, port: 7979, targetPort: grpc}
    - {name: https, port: 7980, targetPort: https}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: suffixd
spec:
  replicas: 3
  podManagementPolicy: Parallel
  # Not every upgrade can go pod by pod: see "Upgrades" in docs/cluster.md.
  updateStrategy: {type: OnDelete}
  serviceName: suffixd
  selector:
    matchLabels:
      app.kubernetes.io/name: suffixd
  template:
    metadata:
      labels:
        app.kubernetes.io/name: suffixd
    spec:
      # A service named suffixd would add SUFFIXD_… variables, which look like settings.
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: suffixd}
      containers:
        - name: suffixd
          image: registry.example.org/suffixd:VERSION
          ports:
            - {name: grpc, containerPort: 7979}
            - {name: https, containerPort: 7980}
            - {name: peers, containerPort: 7981}
          # AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.
          envFrom:
            - secretRef: {name: suffixd-s3}
          env:
            - name: SUFFIXD_ZOOKEEPER
              value: zookeeper-0.zookeeper:2181,zookeeper-1.zookeeper:2181,zookeeper-2.zookeeper:2181
            - {name: SUFFIXD_DEEP_STORE, value: "s3://BUCKET/suffixd?region=us-east-1"}
            - {name: SUFFIXD_PEER_LISTEN, value: "0.0.0.0:7981"}
            - name: SUFFIXD_ADVERTISE
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
            # Names by which the HTTP port is reached, beside the pod's address and the certificate's.
            - {name: SUFFIXD_ALLOW_HOST, value: suffixd}
            # These take up to 3 GiB of the limit. The rest is for the JVM and the mapped indexes.
            - {name: SUFFIXD_JAVA_OPTS, value: -Xmx1536m}
            - {name: SUFFIXD_BUILD_MEMORY, value: 1G}
            - {name: SUFFIXD_QUERY_MEMORY, value: 1G}
            - {name: SUFFIXD_MAX_CALLS, value: "256"}
            - {name: SUFFIXD_DRAIN_TIMEOUT, value: 20s}
          resources:
            requests: {cpu: "1", memory: 4Gi}
            limits: {memory: 4Gi}
          # Kubernetes' gRPC probes do not speak TLS.
          startupProbe:
            httpGet: {scheme: HTTPS, port: https, path: /livez}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: {scheme: HTTPS, port: https, path: /livez}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {scheme: HTTPS, port: https, path: /readyz}
            periodSeconds: 5
            timeoutSeconds: 5
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /var/lib/suffixd}
            - {name: cache, mountPath: /var/cache/suffixd}
            # With a subPath, a mount would not follow its secret.
            - {name: tls, mountPath: /etc/suffixd/tls, readOnly: true}
            - {name: tokens, mountPath: /etc/suffixd/tokens, readOnly: true}
      volumes:
        - name: cache
          emptyDir: {}
        - name: tls
          secret: {secretName: suffixd-tls, defaultMode: 0440}
        - name: tokens
          secret: {secretName: suffixd-tokens, defaultMode: 0440}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 50Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: suffixd
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: suffixd}
---
apiVersion: v1
kind: Service
metadata:
  name: zookeeper
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: zookeeper}
  ports:
    - {name: client, port: 2181}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: zookeeper
spec:
  replicas: 3
  podManagementPolicy: Parallel
  serviceName: zookeeper
  selector:
    matchLabels: {app.kubernetes.io/name: zookeeper}
  template:
    metadata:
      labels: {app.kubernetes.io/name: zookeeper}
    spec:
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 1000, runAsGroup: 1000, fsGroup: 1000}
      containers:
        - name: zookeeper
          image: zookeeper:3.9
          command:
            - bash
            - -c
            - ZOO_MY_ID=$(( ${HOSTNAME##*-} + 1 )) exec /docker-entrypoint.sh zkServer.sh start-foreground
          env:
            - name: ZOO_SERVERS
              value: >-
                server.1=zookeeper-0.zookeeper:2888:3888;2181
                server.2=zookeeper-1.zookeeper:2888:3888;2181
                server.3=zookeeper-2.zookeeper:2888:3888;2181
            - {name: ZOO_CFG_EXTRA, value: quorumListenOnAllIPs=true}
            - {name: ZOO_DATA_LOG_DIR, value: /data}
            - {name: ZOO_STANDALONE_ENABLED, value: "false"}
            - {name: ZOO_ADMINSERVER_ENABLED, value: "false"}
            - {name: ZOO_AUTOPURGE_PURGEINTERVAL, value: "1"}
          resources:
            requests: {cpu: 250m, memory: 1536Mi}
          readinessProbe:
            tcpSocket: {port: 2181}
          volumeMounts:
            - {name: data, mountPath: /data}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 10Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: zookeeper
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: zookeeper}
---
# Only the nodes need ZooKeeper, and their login to it is not encrypted.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: zookeeper
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: zookeeper}
  ingress:
    - from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [suffixd, zookeeper]}
