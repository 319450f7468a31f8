# Put POSTGRES_PASSWORD=… (letters and digits) in a file named .env, then:
#   docker compose up --build
# The server's log shows the link that creates the administrator.
x-depotplan: &depotplan
  build: .
  restart: unless-stopped
  init: true
  stop_grace_period: 30s
  environment:
    DATABASE_URL: postgres://depotplan:${POSTGRES_PASSWORD:?set it in .env}@database/depotplan?sslmode=disable
  depends_on:
    database:
      condition: service_healthy

services:
  database:
    image: postgis/postgis:17-3.5
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: depotplan
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - data:/var/lib/postgresql/data
    healthcheck:
      # While it is being set up, the server answers on its socket alone.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, depotplan]
      interval: 5s
      retries: 24

  server:
    <<: *depotplan
    command: [serve, --workers, "0"]
    ports:
      - 127.0.0.1:8080:8080
    healthcheck:
      test: [CMD, curl, --fail, --silent, http://127.0.0.1:8080/readyz]

  worker:
    <<: *depotplan
    command: [worker]

volumes:
  data:
