FROM node:22-bookworm-slim AS node

FROM golang:1.26-bookworm AS build
COPY --from=node /usr/local/bin/node /usr/local/bin/
COPY --from=node /usr/local/lib/node_modules /usr/local/lib/node_modules
RUN ln -s ../lib/node_modules/npm/bin/npm-cli.js /usr/local/bin/npm
ENV GOTOOLCHAIN=auto
WORKDIR /src
COPY . .
RUN make install DESTDIR=/out

# The image has no PostgreSQL: give it DATABASE_URL, as compose.yaml does.
FROM debian:bookworm-slim
RUN apt-get update && apt-get install -y --no-install-recommends ca-certificates curl \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home depotplan
COPY --from=build /out/ /
USER 10001
ENV DEPOTPLAN_ADDR=0.0.0.0:8080
EXPOSE 8080
ENTRYPOINT ["depotplan"]
CMD ["serve"]
