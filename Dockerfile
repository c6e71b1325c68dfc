FROM node:26-bookworm-slim AS build
WORKDIR /source
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
COPY . .
# The image holds what the npm package holds, with the dependencies of the lockfile.
RUN npm pack --pack-destination /tmp \
  && mkdir /app \
  && tar -xzf /tmp/slotwright-*.tgz -C /app --strip-components=1 \
  && cp package-lock.json /app/ \
  && npm ci --prefix /app --omit=dev --ignore-scripts

FROM node:26-bookworm-slim
ENV NODE_ENV=production SLOTWRIGHT_HOST=0.0.0.0 SLOTWRIGHT_DATA_DIR=/data
COPY --from=build /app /app
RUN chmod +x /app/dist/cli.js \
  && ln -s /app/dist/cli.js /usr/local/bin/slotwright \
  && install -d -o node -g node -m 700 /data
USER node
WORKDIR /data
EXPOSE 3000
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:3000/readyz').then((r) => process.exit(r.ok ? 0 : 1), () => process.exit(1))"]
ENTRYPOINT ["slotwright"]
CMD ["serve"]
