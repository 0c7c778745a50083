/** The package gives its source as its types, and that does not pass our compiler options. See `paths` in tsconfig.json. */
export function decompress(data: Uint8Array): Uint8Array;
export function compress(data: Uint8Array): Uint8Array;
