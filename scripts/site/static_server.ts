import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, posix } from "node:path";
import { gzipSync } from "node:zlib";

export interface ServerOptions {
  folder: string;
  /** Any free port if not given. */
  port?: number;
  /** The path under which the folder is served, such as "/planning/population/". */
  prefix?: string;
  /** Gzip text, as most hosts do. The default is true. */
  compress?: boolean;
  headers?: Record<string, string>;
  /** Files to serve in place of the folder's, by path from the folder; null for one that is gone. */
  overrides?: Record<string, string | Uint8Array | null>;
}

export interface StaticServer {
  url: string;
  /** Each answer so far, with the size of its body as sent. */
  log: { path: string; status: number; bytes: number }[];
  close(): Promise<void>;
}

const textTypes: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
};

function requestedPath(request: IncomingMessage, prefix: string): string | undefined {
  try {
    const path = posix.normalize(
      decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname),
    );
    return path.startsWith(prefix) && !path.includes("\\")
      ? path.slice(prefix.length) || "index.html"
      : undefined;
  } catch {
    return undefined;
  }
}

async function contentOf(path: string, options: ServerOptions): Promise<string | Uint8Array | null> {
  const { folder, overrides = {} } = options;
  if (Object.hasOwn(overrides, path)) return overrides[path] ?? null;
  return readFile(join(folder, path)).catch(() => null);
}

/** Serves a folder to this machine only. */
export async function serve(options: ServerOptions): Promise<StaticServer> {
  const { port = 0, prefix = "/", compress = true, headers = {} } = options;
  const log: StaticServer["log"] = [];
  const server = createServer(async (request, response) => {
    const path = requestedPath(request, prefix) ?? "";
    const content = path ? await contentOf(path, options) : null;
    const type = textTypes[content === null ? ".txt" : extname(path)];
    const gzip = compress && type !== undefined && request.headers["accept-encoding"]?.includes("gzip");
    const plain = Buffer.from(content ?? "Not found");
    const body = gzip ? gzipSync(plain) : plain;
    const status = content === null ? 404 : 200;
    response.writeHead(status, {
      "Content-Type": type ?? "application/octet-stream",
      "Content-Length": body.length,
      "Cache-Control":
        status === 200 && path.startsWith("assets/") ? "max-age=31536000, immutable" : "no-cache",
      ...(gzip ? { "Content-Encoding": "gzip" } : {}),
      ...headers,
    });
    response.end(body);
    log.push({ path, status, bytes: body.length });
  });
  await new Promise<void>((resolve, reject) =>
    server.once("error", reject).listen(port, "127.0.0.1", resolve),
  );
  return {
    url: `http://localhost:${(server.address() as AddressInfo).port}${prefix}`,
    log,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}
