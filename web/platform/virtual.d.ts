/** Made at build time by scripts/site/plugins.ts. */
declare module "virtual:popcast" {
  /** The address of each packed file, by name. Empty in the single file, which holds them itself. */
  export const assetPaths: Record<string, string>;
  export const singleFile: boolean;
}
