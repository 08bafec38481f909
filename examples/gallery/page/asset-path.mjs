/** Where the build puts one of a picture's assets, from the gallery's root. */
export const assetPath = (picture, key, asset) => `assets/${picture}/${key}${asset.slice(asset.lastIndexOf('.'))}`;
