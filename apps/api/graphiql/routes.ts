import { existsSync } from "node:fs";
import { join } from "node:path";
import express, { type RequestHandler, Router } from "express";
import { PACKAGE_ROOT } from "#libs/runtime/index.ts";

const ASSETS_DIR = join(PACKAGE_ROOT, "dist", "graphiql");

const PAGE = `<!doctype html>
<html lang="en">
  <meta charset="utf-8" />
  <meta name="viewport" content="width=device-width, initial-scale=1" />
  <title>Slotwright API</title>
  <link rel="icon" href="data:," />
  <link rel="stylesheet" href="/graphiql/style.css" />
  <script type="module" src="/graphiql/page.js"></script>
</html>`;

const sendPage: RequestHandler = (_request, response) => {
  if (existsSync(ASSETS_DIR)) response.type("html").send(PAGE);
  else response.status(503).type("text").send("GraphiQL is not built: run `npm run build`.");
};

/** GraphiQL at /graphiql, and at /graphql for somebody who opens that address in a browser. */
export function graphiqlRoutes(): Router {
  return Router()
    .get("/graphql", (request, response, next) => {
      const opensPage = request.query.query === undefined && request.accepts(["json", "html"]) === "html";
      return opensPage ? sendPage(request, response, next) : next();
    })
    .get("/graphiql", sendPage)
    .use("/graphiql", express.static(ASSETS_DIR, { index: false, redirect: false }));
}
