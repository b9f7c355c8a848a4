import { createHash } from "node:crypto";

const shared = "default-src 'none'; base-uri 'none'; form-action 'none'";

export const sitePolicy =
  `${shared}; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self' data:; ` +
  "connect-src 'self'; worker-src 'self'";

const hashSource = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

export function singleFilePolicy(script: string, style: string): string {
  return (
    `${shared}; script-src ${hashSource(script)} 'wasm-unsafe-eval'; style-src ${hashSource(style)}; ` +
    "img-src data:; worker-src blob:"
  );
}

export const policyTag = (policy: string): string =>
  `<meta http-equiv="Content-Security-Policy" content="${policy}" />`;
