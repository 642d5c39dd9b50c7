# Needs the secrets suffixd-tls and suffixd-tokens, and the image in a registry of yours.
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
  # A second server would be another database behind the same name. For more, see kubernetes-cluster.yaml.
  replicas: 1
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
      containers:
        - name: suffixd
          image: registry.example.org/suffixd:VERSION
          ports:
            - {name: grpc, containerPort: 7979}
            - {name: https, containerPort: 7980}
          env:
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
