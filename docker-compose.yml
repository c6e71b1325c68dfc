# echo "POSTGRES_PASSWORD=$(openssl rand -hex 24)" > .env
# docker compose up --build --scale worker=2
name: slotwright

x-slotwright: &slotwright
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  depends_on:
    postgres:
      condition: service_healthy
  environment:
    DATABASE_URL: postgresql://slotwright:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/slotwright
    SLOTWRIGHT_PUBLIC_URL: ${SLOTWRIGHT_PUBLIC_URL:-http://127.0.0.1:3000}
    SLOTWRIGHT_TRUSTED_PROXIES: ${SLOTWRIGHT_TRUSTED_PROXIES:-0}
    SLOTWRIGHT_METRICS_TOKEN: ${SLOTWRIGHT_METRICS_TOKEN:-}
    SLOTWRIGHT_SMTP_URL: ${SLOTWRIGHT_SMTP_URL:-}
    SLOTWRIGHT_MAIL_FROM: ${SLOTWRIGHT_MAIL_FROM:-}
    SLOTWRIGHT_IMAP_URL: ${SLOTWRIGHT_IMAP_URL:-}
    SLOTWRIGHT_MAIL_AUTHSERV_ID: ${SLOTWRIGHT_MAIL_AUTHSERV_ID:-}
    SLOTWRIGHT_MAIL_POLL_SECONDS: ${SLOTWRIGHT_MAIL_POLL_SECONDS:-}

services:
  postgres:
    image: postgres:18-bookworm
    user: postgres
    restart: unless-stopped
    command: [postgres, -c, max_connections=200, -c, shared_buffers=256MB, -c, work_mem=16MB, -c, random_page_cost=1.1]
    shm_size: 256mb
    environment:
      POSTGRES_USER: slotwright
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # Over TCP, which stays closed until the first start has created the database.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, slotwright]
      interval: 5s
      retries: 12

  api:
    <<: *slotwright
    command: [serve, --no-worker, --port, "3000"]
    ports:
      - 127.0.0.1:3000:3000
    healthcheck: &ready
      test:
        [
          CMD,
          node,
          -e,
          "fetch('http://127.0.0.1:3000/readyz').then((r) => process.exit(r.ok ? 0 : 1), () => process.exit(1))",
        ]
      interval: 10s
      timeout: 5s
      start_period: 60s

  worker:
    <<: *slotwright
    command: [worker, --port, "3000"]
    healthcheck: *ready

volumes:
  postgres:
