FROM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
RUN CGO_ENABLED=0 go build -trimpath -ldflags='-s -w' -o /out/bin/ ./cmd/... && mkdir /out/empty

FROM scratch
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /out/bin/ /usr/bin/
COPY --from=build --chown=65532:65532 /out/empty /var/lib/lexfed
COPY --from=build --chown=65532:65532 /out/empty /var/cache/lexfed
COPY --from=build --chown=65532:65532 /out/empty /tmp
ENV PATH=/usr/bin XDG_CONFIG_HOME=/var/lib XDG_CACHE_HOME=/var/cache
USER 65532:65532
EXPOSE 8080
CMD ["aggregator", "demo", "--listen", "0.0.0.0:8080"]
