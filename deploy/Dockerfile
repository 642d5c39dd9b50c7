# check=skip=SecretsUsedInArgOrEnv

# mvn package -DskipTests && docker build -t suffixd deploy

# The native libraries need glibc, so Alpine will not do.
FROM eclipse-temurin:25-jre-noble AS base

FROM base AS unpacked
ADD target/suffixd-*.tar.gz /archives/
# This fails if target holds several versions: run mvn clean.
RUN mv /archives/suffixd-* /suffixd

FROM base
# curl is for the health check. Ubuntu drops old versions, so a pinned one would soon be gone.
RUN apt-get update \
 && apt-get install -y --no-install-recommends curl \
 && rm -rf /var/lib/apt/lists/* \
 && groupadd --gid 10001 suffixd \
 && useradd --uid 10001 --gid 10001 --no-log-init --home-dir /var/lib/suffixd --shell /usr/sbin/nologin suffixd \
 && install -d -o 10001 -g 10001 -m 0750 /var/lib/suffixd /var/lib/suffixd-deep /var/cache/suffixd
COPY --from=unpacked /suffixd /opt/suffixd

# Native libraries are unpacked to /var/cache/suffixd, so that / and /tmp may be read-only or noexec.
ENV PATH=/opt/suffixd/bin:$PATH \
    SUFFIXD_START_CACHE=off \
    XDG_CACHE_HOME=/var/cache \
    TMPDIR=/var/cache/suffixd
# The drain fits in the 10 seconds that `docker stop` waits.
ENV SUFFIXD_DATA=/var/lib/suffixd \
    SUFFIXD_LISTEN=0.0.0.0:7979 \
    SUFFIXD_HTTP=0.0.0.0:7980 \
    SUFFIXD_TLS_CERT=/etc/suffixd/tls/tls.crt \
    SUFFIXD_TLS_KEY=/etc/suffixd/tls/tls.key \
    SUFFIXD_TOKENS=/etc/suffixd/tokens/tokens \
    SUFFIXD_DRAIN_TIMEOUT=5s

USER 10001:10001
VOLUME ["/var/lib/suffixd", "/var/cache/suffixd"]
EXPOSE 7979 7980
# The certificate need not name loopback, and the probe sends no secret, so it is not verified.
HEALTHCHECK --interval=15s --timeout=5s --start-period=5m \
  CMD ["sh", "-c", "curl -fsSk --noproxy '*' http${SUFFIXD_TLS_CERT:+s}://127.0.0.1:${SUFFIXD_HTTP##*:}/readyz || exit 1"]
ENTRYPOINT ["suffixd"]
CMD ["serve"]
