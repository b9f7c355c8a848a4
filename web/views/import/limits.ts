/** Set above the Census Bureau's national files, the largest of which unpacks to under 200 MB. */
export const limits = { megabytes: 512, files: 500, nesting: 3 };
