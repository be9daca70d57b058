# docker compose up                       an aggregator and two adapters, at http://localhost:8080/
# docker compose --profile replicas up    also two replicas behind nginx, at http://localhost:8088/

x-lexfed: &lexfed
  build: .
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  stop_grace_period: 35s
  tmpfs: [/tmp]

x-adapter: &adapter
  <<: *lexfed
  volumes:
    - ./deploy/compose:/etc/lexfed:ro
    - ./internal/demo/samples:/data:ro
    - indexes:/var/cache/lexfed

x-aggregator: &aggregator
  <<: *lexfed
  volumes:
    - ./deploy/compose:/etc/lexfed:ro
    - state:/var/lib/lexfed

x-replica: &replica
  <<: *aggregator
  profiles: [replicas]
  command: aggregator serve --config /etc/lexfed/replica.yaml
  depends_on: [redis]

services:
  aggregator:
    <<: *aggregator
    command: aggregator serve --config /etc/lexfed/aggregator.yaml
    ports: ["127.0.0.1:8080:8080"]

  english:
    <<: *adapter
    command: endpoint-adapter serve /data/english.tei /data/english.conllu --listen 0.0.0.0:8081

  german:
    <<: *adapter
    command: endpoint-adapter serve /data/german.tei /data/german.conllu --listen 0.0.0.0:8081

  replica-1: *replica
  replica-2: *replica

  proxy:
    profiles: [replicas]
    image: nginx:1.28-alpine
    restart: unless-stopped
    volumes: ["./deploy/compose/nginx.conf:/etc/nginx/conf.d/default.conf:ro"]
    ports: ["127.0.0.1:8088:8080"]
    depends_on: [replica-1, replica-2]

  redis:
    profiles: [replicas]
    image: redis:7-alpine
    restart: unless-stopped
    command: [redis-server, --save, "", --maxmemory, 512mb, --maxmemory-policy, volatile-ttl]

  postgres:
    profiles: [replicas]
    image: postgres:17-alpine
    restart: unless-stopped
    environment: {POSTGRES_USER: lexfed, POSTGRES_PASSWORD: "${DB_PASSWORD:-lexfed}"}
    volumes:
      - ./deploy/compose/glossary.sql:/docker-entrypoint-initdb.d/glossary.sql:ro
      - database:/var/lib/postgresql/data
    healthcheck: {test: [CMD, pg_isready, -h, 127.0.0.1, -U, lexfed], interval: 3s, retries: 20}

  glossary:
    <<: *adapter
    profiles: [replicas]
    command: endpoint-adapter serve --config /etc/lexfed/glossary.yaml
    environment: {DB_PASSWORD: "${DB_PASSWORD:-lexfed}"}
    depends_on:
      postgres: {condition: service_healthy}

volumes:
  state:
  indexes:
  database:
