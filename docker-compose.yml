# PostgreSQL, two servers and a worker. docs/how-to/serve-a-team.md has the details.
#
#   echo "POSTGRES_PASSWORD=$(openssl rand -hex 24)" > .env
#   docker compose run --rm server-1 token create admin --write   # a server refuses to start until a token exists
#   docker compose up -d

x-lifepanel: &lifepanel
  build: .
  init: true
  restart: unless-stopped
  read_only: true
  # A volume, not a tmpfs: uploads are spooled here to keep them out of memory.
  volumes: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # A server takes up to 25 seconds to finish the requests under way.
  stop_grace_period: 30s
  depends_on:
    postgres:
      condition: service_healthy
  environment:
    DATABASE_URL: postgres://lifepanel@postgres:5432/lifepanel
    # Apart from the address, so that it needs no escaping.
    PGPASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    LIFEPANEL_RUN_JOBS: "false"

x-server: &server
  <<: *lifepanel
  command: [serve]
  healthcheck:
    test: [CMD, node, -e, "fetch('http://127.0.0.1:4000/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
    interval: 10s
    timeout: 5s
    start_period: 60s

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: lifepanel
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      # Over TCP, which the image's first-time set-up does not listen on.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=lifepanel]
      interval: 5s
      timeout: 5s
      retries: 12

  # On this machine only. Tokens travel in a header, so put a proxy with TLS in front.
  server-1:
    <<: *server
    ports: ["127.0.0.1:4000:4000"]

  server-2:
    <<: *server
    ports: ["127.0.0.1:4001:4000"]

  worker:
    <<: *lifepanel
    command: [worker]
    # It has no port to ask. If it ends it is restarted, and its job is taken up again.
    healthcheck:
      disable: true

volumes:
  postgres:
